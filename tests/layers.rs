//! A folder uses only those above it in `docs/architecture.md`, and no modules import each other in a circle.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
    path::Path,
};

use syn::{Expr, Item, Token, UseTree, Visibility, punctuated::Punctuated, visit::Visit};
use walkdir::WalkDir;

type ModulePath = Vec<String>;

/// The paths that one file names, as it writes them.
#[derive(Default)]
struct Names {
    used: Vec<ModulePath>,
    /// What its `pub use` lines hand on, by the name that others import.
    exported: BTreeMap<String, ModulePath>,
}

fn leaves(tree: &UseTree, before: &[String]) -> Vec<(String, ModulePath)> {
    let with = |name: &syn::Ident| [before, &[name.to_string()]].concat();
    match tree {
        UseTree::Path(path) => leaves(&path.tree, &with(&path.ident)),
        UseTree::Name(name) => vec![(name.ident.to_string(), with(&name.ident))],
        UseTree::Rename(rename) => vec![(rename.rename.to_string(), with(&rename.ident))],
        UseTree::Glob(_) => vec![("*".into(), before.to_vec())],
        UseTree::Group(group) => group.items.iter().flat_map(|tree| leaves(tree, before)).collect(),
    }
}

impl Visit<'_> for Names {
    fn visit_item(&mut self, item: &Item) {
        match item {
            Item::Use(line) if matches!(line.vis, Visibility::Inherited) => {
                self.used.extend(leaves(&line.tree, &[]).into_iter().map(|(_, path)| path));
            }
            Item::Use(line) => self.exported.extend(leaves(&line.tree, &[])),
            _ => syn::visit::visit_item(self, item),
        }
    }

    fn visit_visibility(&mut self, _: &Visibility) {}

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.used.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        }
        syn::visit::visit_path(self, path);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        let arguments = call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated);
        arguments.iter().flatten().for_each(|argument| self.visit_expr(argument));
    }
}

struct Crate(BTreeMap<ModulePath, Names>);

impl Crate {
    /// From each file's path below `src/` and its text.
    fn new(files: impl IntoIterator<Item = (impl AsRef<str>, impl AsRef<str>)>) -> Self {
        let mut modules = BTreeMap::new();
        for (file, source) in files {
            let steps = file.as_ref().trim_end_matches(".rs").split(['/', '\\']);
            let mut names = Names::default();
            names.visit_file(&syn::parse_file(source.as_ref()).unwrap());
            modules
                .insert(steps.filter(|step| !["mod", "lib"].contains(step)).map(Into::into).collect(), names);
        }
        Self(modules)
    }

    fn ours() -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
        let files = WalkDir::new(&root).into_iter().map(|entry| entry.unwrap().into_path());
        Self::new(files.filter(|file| file.extension().is_some_and(|ending| ending == "rs")).map(|file| {
            (file.strip_prefix(&root).unwrap().display().to_string(), fs::read_to_string(file).unwrap())
        }))
    }

    /// The module that defines what a path in `module` names, through any re-exports.
    fn home(&self, module: &[String], path: &[String]) -> ModulePath {
        let Some((step, rest)) = path.split_first() else { return module.to_vec() };
        let child = [module, std::slice::from_ref(step)].concat();
        let exported = self.0.get(module).and_then(|names| names.exported.get(step));
        match (step.as_str(), exported) {
            ("crate", _) => self.home(&[], rest),
            ("self", _) => self.home(module, rest),
            ("super", _) => self.home(&module[..module.len() - 1], rest),
            // A function may have its module's name.
            (_, Some(source)) if rest.is_empty() && *source != path => self.home(module, source),
            _ if self.0.contains_key(&child) => self.home(&child, rest),
            (_, Some(source)) if *source != path => self.home(module, &[source, rest].concat()),
            _ => module.to_vec(),
        }
    }

    /// Each import, between the two modules of one folder that it joins. A folder's `mod.rs` is one of them.
    fn imports(&self) -> BTreeSet<(String, String)> {
        let mut imports = BTreeSet::new();
        for (module, names) in &self.0 {
            for home in names.used.iter().map(|path| self.home(module, path)).filter(|home| home != module) {
                let shared = module.iter().zip(&home).take_while(|(own, other)| own == other).count();
                let within = |path: &[String]| match path.get(..=shared) {
                    Some(steps) => steps.join("/"),
                    None => path.join("/") + "/mod.rs",
                };
                imports.insert((within(module), within(&home)));
            }
        }
        imports
    }

    /// The imports that lie on a circle.
    fn circles(&self) -> Vec<String> {
        let imports = self.imports();
        let leads_back = |(user, used): &&(String, String)| {
            let (mut reached, mut open) = (BTreeSet::new(), vec![used]);
            while let Some(next) = open.pop() {
                open.extend(
                    imports
                        .iter()
                        .filter(|own| own.0 == *next)
                        .map(|own| &own.1)
                        .filter(|&own| reached.insert(own)),
                );
            }
            reached.contains(user)
        };
        imports.iter().filter(leads_back).map(|(user, used)| format!("{user} uses {used}")).collect()
    }
}

#[test]
fn a_circle_is_found_through_every_form_of_import() {
    let with_c = |source| {
        let head = "mod a; mod b; mod c; pub use a::A; pub struct Shared; fn f() { c::g() }";
        let (a, b) = ("use super::{b::{self, B}};", "fn f() { vec![crate::x::c::g()]; }");
        Crate::new([("lib.rs", ""), ("x/mod.rs", head), ("x/a.rs", a), ("x/b.rs", b), ("x/c.rs", source)])
            .circles()
    };
    assert!(with_c("// use super::A;\npub(in crate::x) fn g() {}").is_empty());
    assert_eq!(with_c("use super::A;"), ["x/a uses x/b", "x/b uses x/c", "x/c uses x/a"]);
    assert_eq!(with_c("fn g(_: super::Shared) {}"), ["x/c uses x/mod.rs", "x/mod.rs uses x/c"]);
}

#[test]
fn no_modules_import_each_other_in_a_circle() {
    let circles = Crate::ours().circles();
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn no_folder_uses_a_later_one() {
    let rows =
        include_str!("../docs/architecture.md").lines().filter_map(|line| line.strip_prefix("| `src/"));
    let layers: Vec<_> = rows.filter_map(|row| Some(row.split_once("/` |")?.0)).collect();
    let ours = Crate::ours();
    let folders = ours.0.keys().filter(|module| module.len() > 1).map(|module| module[0].as_str());
    assert_eq!(
        folders.collect::<BTreeSet<_>>(),
        layers.iter().copied().collect(),
        "the folders and the table differ"
    );
    let rank = |folder: &str| layers.iter().position(|layer| *layer == folder);
    for (user, used) in ours.imports() {
        assert!(
            rank(&user).is_none() || rank(&used) <= rank(&user),
            "`{user}` uses `{used}`, which comes after it"
        );
    }
}
