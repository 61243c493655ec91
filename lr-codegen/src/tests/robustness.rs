//! No input may make the macro panic or hang.

use fastrand::Rng;
use proc_macro2::{TokenStream, TokenTree};

use super::mutate::mutate;
use super::support::has_errors;
use crate::passes::{Caches, expand, expand_with};
use crate::rust;

const GRAMMARS: [&str; 4] = [
    r##"
    /// Docs.
    #[lookahead(2)] #[conflicts(shift_reduce = 0)] #[allow(unused_mut)]
    pub parser P<'a, T: Default, const N: usize>(context: &'a T, count: &mut u8, copy: u8) where T: Copy;
    type Error = Box<dyn Fn(&str) -> u8>;
    skip r"\s+"; #[priority(1)] #[placeholder("0")] #[display("a number")] token Num = "[0-9]+"; token Name = "[a-z]+";
    #[soft(Name)] #[ignore_case] literal "let" "in"; #[push(text)] literal "'";
    mode text { #[finish(f)] token Text = "[^']"; #[pop] literal "'"; }
    precedence { left "+" "-"; right Sign; }
    pub E: Vec<&str> = @span l:E op:Op mut r@at:E { f(l)? } | #[prec(Sign)] "-" E | Pair<Num, ("x" | "y")+> | "'" Text* "'" | "(" error ")";
    #[inline] Op: u8 = "+" { 1 } | "-" { 2 };
    Pair<A, B>: (A, B) = A ":" sep_trailing<B, ","> ";";
    "##,
    r##"
    #[method(lalr)] #[runtime(::a::b)] #[max_states(500)] parser Q;
    extern Token<'input> { "if" = Token::If, "else" = Else, #[placeholder(Token::N(0))] N: (u8, u8) = Token::N(_, _) | Token::M { a: _, b: _ }, }
    pub(crate) S = #[prefer_shift("else")] "if" N S | "if" (a, b):N S "else" S { g(a, b) } | Rest N N;
    Rest = #[empty];
    "##,
    r##"
    #[bytes] parser R;
    pub S: u8 = a:"a"? b"\xFF"? c:C? "d"* e@f:("e" "f" | "g")? "h"? L<L<"i">>? { 1 } | "z" S S;
    #[inline] C: u8 = @s "c" { 2 }; L<T> = "[" T "]" | "<" L<T>;
    "##,
    r##"
    #[ast(ast, arena = a, visit, visit_mut, max_depth = 9, derive(Eq), attr(x))] #[views(v)] #[transparent]
    parser A<T>(a: &'input B);
    token N = "[a-z]"; type Error = ();
    pub S = #[name(Let)] "1" m:"2"? n@at:N t:(":" N)? e:E | #[name(Let)] @w "3" n:N l:L | P<N> | "4" P<E> | "5" error;
    #[ast(derive(Hash))] E = #[name(Sum)] l:E o:O r:F | F | "6" { f()? };
    F: E = v:H | "(" E ")" | N; #[inline] O = "+" | "-" "-";
    H: (Vec<Box<ast::E<'_>>>, Rc<F>) = "7" { g() }; L = "[" sep<C, ","> "]"; C = "8" c:C?; P<X> = "<" x:X ">";
    "##,
];

#[test]
fn mutated_grammars_expand_to_something() {
    let rounds = std::env::var("LR_MUTATIONS").map_or(400, |rounds| rounds.parse().unwrap());
    let mut random = Rng::with_seed(1);
    for (index, text) in GRAMMARS.iter().enumerate() {
        let original: TokenStream = text.parse().unwrap();
        assert_eq!(has_errors(original.clone()), index == 2, "{}", expand(original, None));
        let spares: Vec<TokenTree> = original.clone().into_iter().chain(rust::flatten(original.clone())).collect();
        let mut refused = 0;
        for _ in 0..rounds {
            let mutant = (0..random.u8(1..4)).fold(original.clone(), |tokens, _| mutate(tokens, &spares, &mut random));
            let text = mutant.to_string();
            refused += usize::from(
                std::panic::catch_unwind(move || has_errors(text.parse().unwrap_or_default()))
                    .unwrap_or_else(|_| panic!("{mutant}")),
            );
        }
        assert!(refused > rounds / 2);
    }
}

#[test]
fn expanding_twice_gives_the_same_code() {
    for grammar in GRAMMARS {
        let expand = |caches| expand_with(caches, grammar.parse().unwrap(), None, None).to_string();
        let (caches, others) = (Caches::new(), Caches::new());
        let first = expand(&caches);
        assert_eq!(expand(&others), first, "built again");
        assert_eq!(expand(&caches), first, "from the cache");
    }
}

#[test]
fn explosive_grammars_end_quickly() {
    let doubling =
        |rule: &dyn Fn(usize, usize) -> String| (0..40).map(|level| rule(level, level + 1)).collect::<String>();
    let cases = [
        (doubling(&|this, next| format!("#[inline] R{this} = R{next} R{next};")) + "R40 = \"a\"; pub S = R0;", false),
        (
            doubling(&|this, next| format!("#[inline] R{this} = R{next} \"a\" | R{next} \"b\";"))
                + "R40 = \"c\"; pub S = R0;",
            false,
        ),
        (doubling(&|this, next| format!("R{this}<T> = R{next}<(T T)>;")) + "R40<T> = T; pub S = R0<\"a\">;", true),
        (
            doubling(&|this, next| format!("R{this}<T> = R{next}<(T \"a\")> R{next}<(T \"b\")>;"))
                + "R40<T> = T; pub S = R0<\"a\">;",
            true,
        ),
        (doubling(&|this, next| format!("R{this} = R{next} R{next};")) + "R40 = \"a\"; pub S = R0 | R0 \"a\"?;", true),
        (format!("pub S = {}\"a\"{};", "(".repeat(200), ")".repeat(200)), true),
        (format!("pub S = {};", (0..200).map(|part| format!("\"k{part}\"? ")).collect::<String>()), false),
    ];
    for (rules, is_refused) in cases {
        assert_eq!(has_errors(format!("parser P; {rules}").parse().unwrap()), is_refused, "{rules}");
    }
}

#[test]
fn too_many_literals_are_not_blamed_on_a_pattern() {
    let literals: Vec<String> = (0..700).map(|number| format!("\"{number}{}\"", "x".repeat(100))).collect();
    let grammar = format!("parser P; skip \" +\"; pub S = {};", literals.join(" | "));
    assert!(expand(grammar.parse().unwrap(), None).to_string().contains("the literals alone"));
}

#[test]
fn each_cfg_costs_one_expansion() {
    let alternatives: String =
        (0..8).map(|bit| format!(r#"| #[cfg(bit{bit})] "{bit}" | #[cfg(bit{bit})] "x{bit}""#)).collect();
    let mut input: TokenStream = format!(r#"parser P; pub S = "a" {alternatives};"#).parse().unwrap();
    let mut expansions = 1;
    // As rustc does, keep one of the two calls.
    while let output = expand(input.clone(), None).into_iter().collect::<Vec<_>>()
        && output[1].to_string().starts_with("[cfg")
        && let Some(TokenTree::Group(last_call)) = output.last()
    {
        assert_eq!(output.iter().filter(|token| rust::is_word(Some(token), "grammar")).count(), 2);
        (input, expansions) = (last_call.stream(), expansions + 1);
    }
    assert_eq!((expansions, has_errors(input)), (9, false));
}

#[test]
fn a_fragment_without_its_answers_asks_nothing() {
    let input = r#"@include(F) 1 { fragment F; pub S = #[cfg(x)] "a"; } parser P; include F;"#;
    assert!(expand(input.parse().unwrap(), None).to_string().contains("struct P"));
}
