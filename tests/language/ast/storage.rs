//! Borrowed, owned and arena trees, with their visitors and further derives.

use bumpalo::Bump;
use lr_runtime::grammar;

grammar! {
    fragment Calls;
    skip " +";
    token Name = "[a-z]+";
    pub File = items:Expr* ";" pairs:(Name "=" Expr)* last:Link?;
    Expr
        = #[name(Call)] callee:Expr arguments:Arguments
        | #[name(Name)] name:Name path:("." sep1<Name, ".">)?;
    Arguments = "(" sep<Expr, ","> ")";
    Link = "->" target:Wrapped next:Link?;
    Wrapped: Box<Expr> = expr:Expr { Box::new(expr) };
}

const SOURCE: &str = "f(a, g(b.c)) h; key = d -> e -> i";
const NAMES: [&str; 8] = ["f", "a", "g", "b", "h", "d", "e", "i"];

grammar! { #[ast(borrowed, visit, visit_mut)] parser Borrowed; include Calls; }
grammar! {
    #[ast(
        owned, owned, visit_mut, derive(Eq, Hash, serde::Serialize, serde::Deserialize),
        attr(serde(deny_unknown_fields)),
    )]
    parser Owned;
    include Calls;
}
grammar! { #[ast(pooled, arena = bump, visit, visit_mut)] parser Pooled(bump: &'input Bump); include Calls; }

#[derive(Default)]
struct Names<'a>(Vec<&'a str>);

impl<'ast> borrowed::Visit<'ast> for Names<'ast> {
    fn visit_expr_name(&mut self, node: &'ast borrowed::ExprName<'ast>) {
        self.0.push(node.name);
    }
}

impl<'ast> pooled::Visit<'ast> for Names<'ast> {
    fn visit_expr_name(&mut self, node: &'ast pooled::ExprName<'ast>) {
        self.0.push(node.name);
    }
}

#[test]
fn visitors_reach_every_node_in_order() {
    /// Replaces each call by its callee.
    struct Uncall;
    impl<'input> borrowed::VisitMut<'input> for Uncall {
        fn visit_expr_mut(&mut self, node: &mut borrowed::Expr<'input>) {
            borrowed::walk_expr_mut(self, node);
            if let borrowed::Expr::Call(call) = node {
                *node = call.callee.clone();
            }
        }
    }
    fn names<'a>(file: &'a borrowed::File<'_>) -> Vec<&'a str> {
        let mut names = Names::default();
        borrowed::walk_file(&mut names, file);
        names.0
    }
    let mut file = Borrowed::file().parse(SOURCE).unwrap();
    assert_eq!(names(&file), NAMES);
    borrowed::walk_file_mut(&mut Uncall, &mut file);
    assert_eq!(names(&file), ["f", "h", "d", "e", "i"]);
}

#[test]
fn an_owned_tree_outlives_its_input_and_goes_through_serde() {
    struct Shout;
    impl owned::VisitMut for Shout {
        fn visit_expr_name_mut(&mut self, node: &mut owned::ExprName) {
            node.name.make_ascii_uppercase();
        }
    }
    let mut file: owned::File = Owned::file().parse(&SOURCE.replace('h', "h.x")).unwrap();
    owned::walk_file_mut(&mut Shout, &mut file);
    let owned::Expr::Name(name) = &file.items[1] else { panic!() };
    assert_eq!((&name.name, &name.path, &file.pairs[0].0), (&"H".into(), &Some(vec!["x".into()]), &"key".to_owned()));

    let json = serde_json::to_string(&file).unwrap();
    assert_eq!(serde_json::from_str::<owned::File>(&json).unwrap(), file);
    assert!(serde_json::from_str::<owned::File>(&json.replacen('{', r#"{"other":1,"#, 1)).is_err());
}

#[test]
fn a_tree_in_an_arena_has_nothing_to_drop_and_is_changed_by_copying() {
    struct Rename<'a>(&'a Bump);
    impl<'input> pooled::VisitMut<'input> for Rename<'input> {
        fn arena(&self) -> &'input Bump {
            self.0
        }

        fn visit_expr_name_mut(&mut self, node: &mut pooled::ExprName<'input>) {
            node.name = "x";
        }
    }
    fn names<'a>(file: &'a pooled::File<'_>) -> Vec<&'a str> {
        let mut names = Names::default();
        pooled::walk_file(&mut names, file);
        names.0
    }
    let bump = Bump::new();
    let file = Pooled::file(&bump).parse(SOURCE).unwrap();
    assert!(!std::mem::needs_drop::<pooled::File<'_>>());
    let mut renamed = file;
    pooled::walk_file_mut(&mut Rename(&bump), &mut renamed);
    assert_eq!((names(&file), names(&renamed)), (NAMES.to_vec(), vec!["x"; 8]));
}
