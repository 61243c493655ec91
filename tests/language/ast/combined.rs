//! Generated ASTs with the other features.

use lr_runtime::{Span, grammar};

#[test]
fn recovery_gives_a_tree_wherever_placeholders_allow() {
    grammar! {
        #[ast(ast)]
        parser Settings;
        skip " +";
        token Name = "[a-z]+";
        #[placeholder("0")] token Digits = "[0-9]+";
        pub File = settings:Setting*;
        Setting = name:Name "=" value:Digits ";";
        pub Lines = lines:Line*;
        Line = #[name(Go)] "go" name:Name "." | "!" error ".";
    }
    let (file, errors) = Settings::file().parse_recovering("a = ; b = 2 c = 3;");
    assert!(file.unwrap().settings.iter().map(|setting| setting.value).eq(["0", "2", "3"]) && errors.len() == 2);
    let lines = Settings::lines().parse_recovering("! 1 2 . go a.").0.unwrap().lines;
    assert!(matches!(&lines[..], [ast::Line::Error(error), ast::Line::Go(_)] if error.span == Span::new(0, 7)));
}

#[test]
fn bytes() {
    grammar! { #[bytes] #[ast(lent)] parser Lent; token Word = r"(?-u)\xFF+"; pub One = word:Word; }
    grammar! { #[bytes] #[ast(kept, owned)] parser Kept; token Word = r"(?-u)\xFF+"; pub One = word:Word; }
    let (lent, kept): (&[u8], Vec<u8>) =
        (Lent::one().parse(b"\xFF").unwrap().word, Kept::one().parse(b"\xFF").unwrap().word);
    assert_eq!((lent, kept), (&[0xFF][..], vec![0xFF]));
}

enum Token<'a> {
    Minus,
    Word(&'a str),
    Number(u8),
}

grammar! {
    #[ast(external, owned)]
    parser External;
    extern Token<'input> { "-" = Token::Minus, Word: &str = Token::Word(_), Number: u8 = Token::Number(_) }
    pub Entry = key:Word is_negative:"-"? value:Number;
}

#[test]
fn extern_tokens() {
    let tokens = [(Token::Word("a"), 0..1), (Token::Minus, 2..3), (Token::Number(7), 3..4)];
    let expected = external::Entry { key: "a".to_owned(), is_negative: true, value: 7, span: Span::new(0, 4) };
    assert_eq!(External::entry().parse(tokens), Ok(expected));
}

#[test]
fn layout_forks_views_and_transparency() {
    grammar! {
        #[ast(ast)] #[views(syntax)] #[transparent] #[fork]
        parser Blocks;
        skip " +";
        token Name = "[a-z]";
        layout { newline Newline; indent Indent; dedent Dedent; }
        pub File = lines:Line*;
        Line = #[name(If)] "if" test:Name Newline body:Block | Simple;
        Simple: Line = #[name(Read)] names:Read+ Newline | #[name(Write)] targets:Write+ "=" Newline | "do" Simple;
        Block = Indent lines:Line+ Dedent;
        Read = name:Name;
        Write = name:Name;
    }
    let source = "if a\n  b c =\n  d e\n";
    let file = Blocks::file().parse(source).unwrap();
    let [ast::Line::If(only)] = &file.lines[..] else { panic!() };
    let [ast::Line::Write(write), ast::Line::Read(read)] = &only.body.lines[..] else { panic!() };
    assert_eq!((write.targets[1].name, read.names[0].name), ("c", "d"));
    let tree = Blocks::file().tree(source).unwrap();
    let Some(syntax::Line::If(view)) = syntax::File::cast(tree.root()).unwrap().lines().next() else { panic!() };
    assert_eq!(view.body().unwrap().span(), only.body.span);
}

#[test]
fn rules_may_be_named_like_rusts_own_types() {
    grammar! {
        #[ast(ast, owned, visit)]
        parser Clashes;
        token Text = "[a-z]";
        pub Vec = items:Option* "." rest:Box?;
        Option = "?" value:String?;
        String = text:Text;
        Box = "[" inner:Vec "]" flag:"!"?;
    }
    let parsed = Clashes::vec().parse("?a?.[.]!").unwrap();
    assert_eq!((parsed.items[0].value.as_ref().unwrap().text.as_str(), parsed.rest.unwrap().flag), ("a", true));
}
