//! A subset of SQL's SELECT, with case-insensitive and soft keywords:
//! `cargo run --example sql -- "select first, last from people order by last nulls first"`.

use std::process::ExitCode;

use lr_runtime::grammar;

/// Dropping or printing the tree recurses, and is safe on any thread at this depth.
const MAX_DEPTH: usize = 400;

#[derive(Debug, PartialEq)]
struct Select<'a> {
    is_distinct: bool,
    /// Each with its alias.
    columns: Vec<(Expr<'a>, Option<&'a str>)>,
    tables: Vec<(&'a str, Option<&'a str>)>,
    filter: Option<Expr<'a>>,
    groups: Vec<Expr<'a>>,
    order: Vec<Ordering<'a>>,
    limit: Option<u64>,
}

#[derive(Debug, PartialEq)]
struct Ordering<'a> {
    key: Expr<'a>,
    is_descending: bool,
    nulls_first: Option<bool>,
}

#[derive(Debug, PartialEq)]
enum Expr<'a> {
    All,
    Null,
    Number(&'a str),
    Text(String),
    Column(Vec<&'a str>),
    Call(&'a str, Vec<Expr<'a>>),
    Not(Box<Expr<'a>>),
    Subquery(Box<Select<'a>>),
    /// Operators applied in turn. Kept flat, `1 + 1 + …` cannot make the tree deep.
    Chain(Box<Expr<'a>>, Vec<(String, Expr<'a>)>),
}

impl<'a> Expr<'a> {
    fn then(self, operator: &str, operand: Expr<'a>) -> Expr<'a> {
        let (first, mut steps) = match self {
            Expr::Chain(first, steps) => (first, steps),
            other => (Box::new(other), Vec::new()),
        };
        steps.push((operator.to_uppercase(), operand));
        Expr::Chain(first, steps)
    }
}

grammar! {
    #[ignore_case]
    parser Sql;

    type Error = std::num::ParseIntError;

    skip r"\s+|--[^\n]*";
    #[display("a name")]
    token Name = r"[\p{XID_Start}_]\p{XID_Continue}*";
    #[display("a number")]
    token Number = r"[0-9]+(\.[0-9]+)?";
    #[display("a string")]
    token Text = r"'([^']|'')*'";

    /// These are keywords only where one can stand. Everywhere else they are names.
    #[soft(Name)]
    literal "by" "nulls" "first" "last" "asc" "desc";

    precedence {
        left "or";
        left "and";
        right "not";
        nonassoc "=" "<>" "<" "<=" ">" ">=" "like";
        left "+" "-";
        left "*" "/";
    }

    pub Statement: Select<'input> = select:Select ";"? { select };

    Select: Select<'input>
        = "select" distinct:"distinct"? columns:sep1<Aliased<Item>, ",">
          tables:("from" sep1<Aliased<Name>, ",">)?
          filter:("where" Expr)?
          groups:("group" "by" sep1<Expr, ",">)?
          order:("order" "by" sep1<Ordering, ",">)?
          limit:("limit" Number)?
        {
            Select {
                is_distinct: distinct.is_some(),
                columns,
                tables: tables.unwrap_or_default(),
                filter,
                groups: groups.unwrap_or_default(),
                order: order.unwrap_or_default(),
                limit: limit.map(str::parse).transpose()?,
            }
        };

    Aliased<T>: (T, Option<&'input str>) = T (Name | "as" Name)?;

    Item: Expr<'input> = Expr | "*" { Expr::All };

    Ordering: Ordering<'input> = key:Expr is_descending:Either<"desc", "asc">? nulls_first:("nulls" Either<"first", "last">)? {
        Ordering { key, is_descending: is_descending.unwrap_or(false), nulls_first }
    };

    Either<Yes, No>: bool = Yes { true } | No { false };

    #[display("an expression")]
    Expr: Expr<'input>
        = l:Expr op:("or" | "and" | "=" | "<>" | "<" | "<=" | ">" | ">=" | "like" | "+" | "-" | "*" | "/") r:Expr {
            l.then(op, r)
        }
        | "not" e:Expr { Expr::Not(Box::new(e)) }
        | "null" { Expr::Null }
        | n:Number { Expr::Number(n) }
        | t:Text { Expr::Text(t[1..t.len() - 1].replace("''", "'")) }
        | path:sep1<Name, "."> { Expr::Column(path) }
        | f:Name "(" arguments:sep<Item, ","> ")" { Expr::Call(f, arguments) }
        | "(" Expr ")"
        | "(" select:Select ")" { Expr::Subquery(Box::new(select)) }
        ;
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_default();
    match Sql::statement().max_depth(MAX_DEPTH).parse(&input) {
        Ok(select) => {
            println!("{select:#?}");
            ExitCode::SUCCESS
        }
        Err(error) => {
            eprintln!("{}", error.render(&input));
            ExitCode::FAILURE
        }
    }
}

#[test]
fn soft_keywords_are_names_elsewhere() {
    let select =
        Sql::statement().parse("SELECT First, last desc FROM by Order BY last DESC nulls FIRST, nulls").unwrap();
    let column = |name| Expr::Column(vec![name]);
    assert_eq!(select.columns, [(column("First"), None), (column("last"), Some("desc"))]);
    assert_eq!(select.tables, [("by", None)]);
    let by_last = Ordering { key: column("last"), is_descending: true, nulls_first: Some(true) };
    assert_eq!(select.order, [by_last, Ordering { key: column("nulls"), is_descending: false, nulls_first: None }]);
}

#[test]
fn other_keywords_are_reserved() {
    let error = Sql::statement().parse("select from t").unwrap_err();
    assert_eq!(error.message(), "expected an expression, `distinct` or `*`, found `from`");
}

#[test]
fn operators_have_precedence() {
    let select = Sql::statement().parse("select distinct count(*) from t where not 1 + 2 * 3 = 7 limit 5;").unwrap();
    let product = Expr::Number("2").then("*", Expr::Number("3"));
    let comparison = Expr::Number("1").then("+", product).then("=", Expr::Number("7"));
    assert_eq!(
        (select.is_distinct, select.filter, select.limit),
        (true, Some(Expr::Not(Box::new(comparison))), Some(5))
    );
    assert!(Sql::statement().parse("select 1 < 2 < 3").is_err());
}
