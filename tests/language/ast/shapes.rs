//! Which types a grammar gets.

use lr_runtime::{Span, grammar};

grammar! {
    #[ast(ast)]
    parser Calc;
    type Error = std::num::ParseIntError;
    skip " +";
    token Name = "[a-z]+";
    token Digits = "[0-9]+";

    pub Program = statements:Statement*;
    Statement
        = #[name(Let)] "let" is_mutable:"mut"? name:Name ty:(":" Name)? "=" value:Expr ";"
        | #[name(Print)] "print" values:sep<Expr, ","> ";";
    Expr = #[name(Binary)] left:Expr op:Sign right:Term | Term;
    Term: Expr = #[name(Number)] value:Number | #[name(Variable)] name:Name | "(" Expr ")";
    Sign = #[name(Add)] "+" | #[name(Subtract)] "-";
    Number: i64 = digits:Digits { digits.parse()? };
}

#[test]
fn rules_become_structs_and_enums_whose_fields_can_be_moved_out() {
    use ast::{Expr, ExprBinary, ExprNumber, ExprVariable, Program, Sign, Statement, StatementLet};

    let program = Calc::program().parse("let mut x: int = (1) - y; print;").unwrap();
    assert_eq!((program.clone(), program.span()), (program.clone(), Span::new(0, 32)));
    let Program { statements, span: _ } = program;
    let [first, second] = <[Statement<'_>; 2]>::try_from(statements).unwrap();
    assert!(matches!(&second, Statement::Print(print) if print.values.is_empty() && print.span == second.span()));

    let Statement::Let(StatementLet { is_mutable, name, ty, value, span }) = first else { panic!() };
    assert_eq!((is_mutable, name, ty, span, value.span()), (true, "x", Some("int"), (0..25).into(), (17..24).into()));
    let Expr::Binary(binary) = value else { panic!() };
    let ExprBinary { left, op, right, .. } = *binary;
    assert_eq!(left, Expr::Number(ExprNumber { value: 1, span: Span::new(18, 19) }));
    assert_eq!([op, op], [Sign::Subtract; 2]);
    assert_eq!(right, Expr::Variable(ExprVariable { name: "y", span: Span::new(23, 24) }));
}

#[test]
fn a_hand_written_action_can_fail() {
    assert!(Calc::program().parse("print 99999999999999999999;").unwrap_err().action_error().is_some());
}

#[test]
fn alternatives_that_share_a_struct_make_some_fields_optional() {
    grammar! {
        #[ast(ast)]
        parser Items;
        skip " +";
        token Name = "[a-z]";
        pub Item
            = #[name(Use)] "use" path:Name alias:("as" Name)?
            | #[name(Use)] is_public:"pub" "use" path:Name members:("{" Name* "}")
            | #[name(Use)] @whole "import" path@place:Name "as" alias:Name
            | #[name(Nothing)] ";";
    }
    let parse = |text| match Items::item().parse(text).unwrap() {
        ast::Item::Use(item) => (item.is_public, item.path, item.alias, item.members, item.place, item.whole),
        ast::Item::Nothing(ast::ItemNothing { span }) => panic!("{span:?}"),
    };
    assert_eq!(parse("use a"), (false, "a", None, None, None, None));
    assert_eq!(parse("pub use a { b }"), (true, "a", None, Some(vec!["b"]), None, None));
    assert_eq!(parse("import a as b"), (false, "a", Some("b"), None, Some((7..8).into()), Some((0..13).into())));
}

#[test]
fn unnamed_alternatives_are_named_after_what_is_in_them() {
    grammar! {
        #[ast(values)]
        parser Values;
        skip " +";
        token Name = "[a-z]";
        #[name(Arrow)] literal "->";
        pub Value = Pair | Name | Operator | "(" Value ")" | "nil" | Call | Many;
        Call: Value = "call" r#type:Name self:Name;
        Pair = "<" first:Value second:Value ">";
        Operator = "+" | "<=" | "not" "in" | "->" | "self" | "on" | "ON";
        Many = "[" sep<Value, ","> "]";
    }
    use values::{Operator, Pair, Value, ValueCall, ValueName};

    let Value::Many(many) = Values::value().parse("[<(a) nil>, not in, call b c]").unwrap() else { panic!() };
    let items: values::Many<'_> = many.value;
    let [Value::Pair(pair), Value::Operator(operator), Value::Call(call)] = &items[..] else { panic!() };
    let Pair { first: Value::Name(ValueName { value: "a", .. }), second: Value::Nil(_), .. } = **pair else { panic!() };
    assert_eq!((operator.value, items[1].span()), (Operator::NotIn, Span::new(12, 18)));
    assert_eq!(call, &ValueCall { r#type: "b", self_: "c", span: Span::new(20, 28) });
    let all = [Operator::Plus, Operator::LessEqual, Operator::Arrow, Operator::Self_, Operator::On, Operator::On_];
    let parse = |text| if let Ok(Value::Operator(own)) = Values::value().parse(text) { own.value } else { panic!() };
    assert_eq!(["+", "<=", "->", "self", "on", "ON"].map(parse), all);
}

#[test]
fn only_cycles_are_boxed_and_only_borrowing_types_have_the_lifetime() {
    grammar! {
        #[ast(ast)]
        parser Shapes;
        pub Chain = is_on:"x"? "-" next:Chain?;
        pub Nested = #[name(List)] "[" items:Nested* "]" | #[name(Leaf)] "x"
            | #[name(Large)] a:"a"* "-" b:"b"* "-" c:"c"* "-" d:"d"* "-" items:Own* "."
            | #[name(Flat)] "!" a:"a"* "-" b:"b"* "-" c:"c"* "-" d:"d"* "-" e:"e"* ".";
        Own: Nested = "(" Nested ")";
    }
    let ast::Chain { is_on: true, next: Some::<Box<ast::Chain>>(next), .. } = Shapes::chain().parse("x--").unwrap()
    else {
        panic!()
    };
    assert_eq!(*next, ast::Chain { is_on: false, next: None, span: Span::new(2, 3) });
    let ast::Nested::List(ast::NestedList { items, .. }) = Shapes::nested().parse("[a----.!----.]").unwrap() else {
        panic!()
    };
    let [ast::Nested::Large(large), ast::Nested::Flat(ast::NestedFlat { .. })] = &items[..] else { panic!() };
    assert_eq!(Box::as_ref(large).a, ["a"]);
}

#[test]
fn a_template_has_one_type_unless_its_arguments_give_its_fields_several() {
    grammar! {
        #[ast(ast)]
        parser Templates;
        skip " +";
        token Name = "[a-z]";
        pub All = "for" head:Expr<false> "in" tail:Expr<true> ";" name:Labelled<Name> value:Labelled<Atom>;
        Expr<In> = #[if(In)] #[name(In)] left:Expr<In> "in" right:Atom | Tier<Plus, Tier<Times, Atom>>;
        Tier<Op, Next>: Next = #[name(Binary)] left:Tier<Op, Next> op:Op right:Next | Next;
        Atom: Expr = #[name(Name)] name:Name | Between<"(", Expr<true>, ")">;
        Between<Open, T, Close>: T = Open T Close;
        Plus = "+";
        Times: Plus = "*";
        Labelled<T> = label:Name ":" value:T;
    }
    let all = Templates::all().parse("for a * b in c in d; x: y z: (w + v)").unwrap();
    assert!(matches!(&all.head, ast::Expr::Binary(binary) if binary.op == ast::Plus::Star));
    assert!(matches!(all.tail, ast::Expr::In(_)));
    let (ast::LabelledName { value: name, .. }, ast::LabelledAtom { value, .. }) = (all.name, all.value);
    assert_eq!((name, value.span()), ("y", Span::new(30, 35)));
}

#[derive(Clone, Debug, PartialEq)]
struct Counted<T>(usize, T);

grammar! {
    #[ast(mixed)]
    parser Mixed(log: &mut Vec<&'input str>);
    skip " +";
    token Name = "[a-z]";
    pub File = Note* reversed:Reversed counted:Count;
    Note = "#" name:Name { log.push(name) };
    Reversed: Vec<Word> = mut words:Word+ { words.reverse(); words };
    Count: self::Counted<mixed::Word<'input>> = marks:"!"+ word:Word { Counted(marks.len(), word) };
    Word = text:Name | @span "?" { mixed::Word { text: "unknown", span } };
}

#[test]
fn hand_written_rules_use_generated_types_and_the_reverse() {
    let mut log = Vec::new();
    let file = Mixed::file(&mut log).parse("#n a ? !! b").unwrap();
    assert!(file.reversed.iter().map(|word| word.text).eq(["unknown", "a"]));
    assert_eq!((file.counted.0, file.counted.1.text, log), (2, "b", vec!["n"]));
}
