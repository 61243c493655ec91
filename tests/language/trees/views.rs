use lr_runtime::{Node, grammar};
use syntax::{Expr, Function, Item, SyntaxKind};

grammar! {
    #[views(syntax)]
    parser Toy;
    skip r"\s+";
    skip Comment = "//.*";
    token Name = "[a-z]+";
    token Number = "[0-9]+";
    #[name(Arrow)]
    literal "=>";
    precedence { left "+"; left "*"; }

    pub File = items:Item*;
    Item = Function | Error;
    /// A definition.
    Function = "fn" name:Name parameters:List<Name> r#type:(":" Name)? "=>" body:Expr ";";
    Error = "error" cast:Expr self:Expr* ";";
    List<T> = "(" items:sep<T, ","> ")";
    Expr
        = #[name(Binary)] left:Expr sign:"+" right:Expr
        | #[name(Binary)] left:Expr sign:"*" right:Expr
        | #[name(Call)] "@" callee:Name arguments:List<Expr>
        | Option
        | Number;
    #[inline]
    Option = #[name(Some)] "some" value:Name | #[name(None)] "none";
}

fn show(expr: Expr<'_>) -> String {
    match expr {
        Expr::Binary(binary) => {
            format!(
                "({} {} {})",
                binary.sign().unwrap().text(),
                show(binary.left().unwrap()),
                show(binary.right().unwrap())
            )
        }
        Expr::Call(call) => {
            let arguments = call.arguments().unwrap().items().filter_map(Expr::cast).map(show);
            format!("{}[{}]", call.callee().map_or("?", Node::text), arguments.collect::<Vec<_>>().join(" "))
        }
        Expr::Option(syntax::Option::Some(some)) => some.value().unwrap().text().to_owned(),
        Expr::Option(syntax::Option::None(none)) => none.text().to_uppercase(),
        Expr::Number(number) => number.text().to_owned(),
    }
}

#[test]
fn a_grammar_without_types_gives_a_typed_tree() {
    let tree = Toy::file().tree("fn f(a, b): t => 1 + @g(some a, none) * 2; error 1 2 3;").unwrap();
    let items: Vec<Item<'_>> = syntax::File::cast(tree.root()).unwrap().items().collect();
    let [Item::Function(function), Item::Error(error)] = items[..] else { panic!("{items:?}") };
    assert_eq!([function.name(), function.r#type()].map(|token| token.unwrap().text()), ["f", "t"]);
    assert_eq!(function.parameters().unwrap().items().map(Node::text).collect::<Vec<_>>(), ["a", "b"]);
    assert_eq!(show(function.body().unwrap()), "(+ 1 (* g[a NONE] 2))");
    assert_eq!((error.cast_().map(show), error.self_().count(), error.span().start), (Some("1".to_owned()), 2, 43));
    assert_eq!((Function::cast(*function), Function::cast(*error)), (Some(function), None));
    assert_eq!(tree.root().descendants().filter_map(syntax::ExprBinary::cast).count(), 2);
}

#[test]
fn every_node_has_a_kind() {
    use SyntaxKind::*;
    let tree = Toy::file().tree_recovering("fn f()=>@(1)§;// c\n").0;
    let kinds: Vec<_> = tree.leaves().map(SyntaxKind::of).collect();
    let expected = [FnKeyword, Skip, Name, LeftParen, RightParen, Arrow, At, Name, LeftParen, Number, RightParen];
    assert_eq!(kinds, [&expected[..], &[Error_, Semicolon, Comment, Skip]].concat());
    let rules: Vec<_> =
        tree.root().descendants().filter(|node| node.first_child().is_some()).map(SyntaxKind::of).collect();
    assert_eq!(rules, [Item, Function, List, Expr, List, Expr]);
    assert!(SyntaxKind::ALL_KINDS.iter().enumerate().all(|(index, &kind)| kind as usize == index));
    // What a repair inserts is absent from the views.
    assert_eq!(tree.root().descendants().find_map(syntax::Expr::cast).map(show).unwrap(), "?[1]");
}

#[test]
fn views_combine_with_actions_and_conditions() {
    grammar! {
        #[views(views)]
        parser Both;
        pub Count: usize = #[name(More)] "a" rest:Count { rest + 1 } | #[name(Last)] last:Tail<true> { size_of_val(&last) };
        Tail<Outer> = #[if(Outer)] Tail<false> | #[name(Bang)] #[if(!Outer)] "!";
    }
    assert_eq!(Both::count().parse("aa!"), Ok(2));
    let tree = Both::count().tree("a!").unwrap();
    let Some(views::Count::More(more)) = views::Count::cast(tree.root()) else { panic!() };
    let Some(views::Count::Last(last)) = more.rest() else { panic!() };
    let Some(views::Tail::Tail(inner)) = last.last() else { panic!() };
    assert!(matches!(views::Tail::cast(inner), Some(views::Tail::Bang(_))));
}
