//! `#[transparent]`, against the plain tree with the same nodes taken out.

use lr_runtime::{Node, grammar};

macro_rules! language {
    ($parser:ident, $module:ident, [$($all:tt)*], [$($some:tt)*]) => {
        grammar! {
            $($all)*
            #[views($module)]
            parser $parser;
            skip " +";
            token Name = "[a-z]";
            $($some)* pub List = items:sep1<Item, ",">;
            Item = inner:Wrapper | "[" list:List? "]" | "?" error "?";
            $($some)* #[inline] Wrapper = wrapped:Pair;
            $($some)* Pair = first:Sum second:(":" Sum)? Mark?;
            $($some)* pub Sum = #[name(Add)] left:Sum "+" right:Product | Product;
            Product = factors:Factors;
            $($some)* Factors = atoms:Atom+;
            $($some)* Atom = Name | Group | Quoted;
            #[inline] Quoted = "'" name:Name;
            Group = "(" sum:Sum ")";
            Mark = "!";
            $($some)* pub Top = only:Quoted | Mark Mark;
        }
    };
}

language!(Plain, plain, [], []);
language!(Partly, partly, [], [#[transparent]]);
language!(Wholly, wholly, [#[transparent]], []);

/// A node and all below it, as it would be if the rules that pass the test were transparent.
fn show(mut node: Node<'_>, is_transparent: fn(&str) -> bool) -> String {
    let field = node.field_name();
    while let [only] = node.children().collect::<Vec<_>>()[..]
        && node.parent().is_some()
        && is_transparent(node.name())
        && !(only.is_token() || only.is_error())
    {
        node = only;
    }
    assert!(node.children().all(|child| child.parent() == Some(node)));
    assert_eq!(node.last_child(), node.children().last());
    let children: Vec<String> = node.children().map(|child| show(child, is_transparent)).collect();
    format!("({field:?} {node:?} {})", children.join(" "))
}

#[test]
fn a_rule_around_one_rule_has_no_node_unless_it_is_the_root() {
    let is_marked: fn(&str) -> bool =
        |name| ["List", "Wrapper", "Pair", "Sum", "Factors", "Atom", "Top"].contains(&name);
    let mut random = fastrand::Rng::with_seed(1);
    let pieces = ["a", "a", "a", "'b", "(c)", "[d]", "(", ")", "[", "]", ",", ",", "+", ":", "!", "?", " "];
    for _ in 0..1_000 {
        let text: String = (0..random.usize(..7)).map(|_| random.choice(pieces).unwrap()).collect();
        macro_rules! compare {
            ($entry:ident) => {
                let plain = Plain::$entry().tree_recovering(&text).0;
                let (partly, wholly) =
                    (Partly::$entry().tree_recovering(&text).0, Wholly::$entry().tree_recovering(&text).0);
                assert_eq!(show(partly.root(), |_| false), show(plain.root(), is_marked), "{text}");
                assert_eq!(show(wholly.root(), |_| false), show(plain.root(), |_| true), "{text}");
            };
        }
        compare!(list);
        compare!(sum);
    }
    for text in ["'a", "!!"] {
        let plain = show(Plain::top().tree(text).unwrap().root(), |_| false);
        assert_eq!(show(Wholly::top().tree(text).unwrap().root(), |_| false), plain);
    }
}

#[test]
fn views_accept_the_node_that_takes_a_rules_place() {
    let tree = Partly::sum().tree("a + (b c)").unwrap();
    let Some(partly::Sum::Add(add)) = partly::Sum::cast(tree.root()) else { panic!() };
    assert!(matches!(add.left(), Some(partly::Sum::Product(product)) if product.text() == "a"));
    // `Factors` is a struct, which could not stand for a `Group`.
    let factors: Node<'_> = add.right().unwrap().factors().unwrap();
    assert!(matches!(partly::Group::cast(factors).unwrap().sum(), Some(partly::Sum::Product(_))));

    let tree = Wholly::sum().tree("a + b").unwrap();
    let Some(wholly::Sum::Add(add)) = wholly::Sum::cast(tree.root()) else { panic!() };
    assert!(matches!(add.left(), Some(wholly::Sum::Product(node)) if node.name() == "Atom"));
}
