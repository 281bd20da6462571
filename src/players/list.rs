//! The one list of our methods. A new one is a module and a line here.

use super::*;

pub(super) fn all() -> Vec<Method> {
    vec![
        baselines::random(),
        baselines::tsumogiri(),
        ukeire::method(),
        mc::method(),
        pi_draw::method(),
        che::closed(),
        che::calling(),
        perceptron::method(),
        nakano::method("nakano-a", false, false),
        nakano::method("nakano-b", true, false),
        nakano::method("nakano-c", false, true),
        nakano::method("nakano-d", true, true),
        hidaka::method(),
        opponents::closed(),
        opponents::pinfu(),
        opponents::betaori(),
        support::method(),
        expectimax::method(),
        strategist::method(),
        neural::method(),
        rollout::method(),
    ]
}
