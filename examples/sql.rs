//! A subset of SQL's SELECT, with case-insensitive and soft keywords. It prints its generated AST as JSON:
//! `cargo run --example sql -- "select first, last from people order by last nulls first"`.
//!
//! Serialising spans takes lr-runtime's feature `serde`.

use std::io::Write;
use std::process::ExitCode;

use lr_runtime::grammar;

grammar! {
    #[ignore_case]
    #[ast(ast, derive(serde::Serialize))]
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

    pub Statement: Select = Select ";"?;

    Select
        = "select" is_distinct:"distinct"? columns:sep1<Aliased<Item>, ",">
          tables:("from" sep1<Aliased<Name>, ",">)?
          filter:("where" Expr)?
          groups:("group" "by" sep1<Expr, ",">)?
          order:("order" "by" sep1<Ordering, ",">)?
          limit:("limit" Count)?;

    Aliased<T> = value:T alias:(Name | "as" Name)?;

    Item: Expr = Expr | #[name(All)] "*";

    Ordering = key:Expr direction:Direction? nulls:("nulls" Place)?;
    Direction = #[name(Ascending)] "asc" | #[name(Descending)] "desc";
    Place = "first" | "last";

    #[display("an expression")]
    #[ast(attr(serde(tag = "type")))]
    Expr
        = #[name(Binary)] left:Expr operator:Operator right:Expr
        | #[name(Not)] "not" operand:Expr
        | #[name(Null)] "null"
        | #[name(Number)] digits:Number
        | #[name(Text)] value:Unquoted
        | #[name(Column)] path:sep1<Name, ".">
        | #[name(Call)] function:Name "(" arguments:sep<Item, ","> ")"
        | "(" Expr ")"
        | "(" Select ")"
        ;

    #[inline]
    Operator
        = "or" | "and" | "=" | #[name(NotEqual)] "<>" | "<" | "<=" | ">" | ">=" | "like" | "+" | "-"
        | #[name(Times)] "*" | #[name(Divide)] "/";

    Count: u64 = digits:Number { digits.parse()? };
    Unquoted: String = text:Text { text[1..text.len() - 1].replace("''", "'") };
}

fn main() -> ExitCode {
    let input = std::env::args().nth(1).unwrap_or_default();
    match Sql::statement().parse(&input) {
        Ok(select) => {
            let json = serde_json::to_string_pretty(&select).expect("the tree has no maps");
            // The reader may have closed the pipe.
            _ = writeln!(std::io::stdout(), "{json}");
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
    let source = "SELECT First, last desc FROM by Order BY last DESC nulls FIRST, nulls";
    let select = Sql::statement().parse(source).unwrap();
    let text = |expr: &ast::Expr<'_>| &source[expr.span().range()];
    let columns = select.columns.iter().map(|column| (text(&column.value), column.alias));
    assert!(columns.eq([("First", None), ("last", Some("desc"))]));
    assert_eq!(select.tables.unwrap()[0].value, "by");
    let order = select.order.unwrap().into_iter().map(|order| (text(&order.key), order.direction, order.nulls));
    assert!(order.eq([("last", Some(ast::Direction::Descending), Some(ast::Place::First)), ("nulls", None, None)]));
}

#[test]
fn other_keywords_are_reserved() {
    let error = Sql::statement().parse("select from t").unwrap_err();
    assert_eq!(error.message(), "expected an expression, `distinct` or `*`, found `from`");
}

#[test]
fn operators_have_precedence_in_the_json() {
    let source = "select distinct count(*) from t where not 1 + 2 * 3 = 'it''s' limit 5;";
    let json = serde_json::to_value(Sql::statement().parse(source).unwrap()).unwrap();
    assert_eq!(
        (&json["is_distinct"], &json["limit"], &json["filter"]["type"]),
        (&true.into(), &5.into(), &"Not".into())
    );
    let comparison = &json["filter"]["operand"];
    let operators = [comparison, &comparison["left"], &comparison["left"]["right"]].map(|node| &node["operator"]);
    assert_eq!(operators, ["Equal", "Plus", "Times"]);
    let text = serde_json::json!({ "type": "Text", "value": "it's", "span": { "start": 54, "end": 61 } });
    assert_eq!(comparison["right"], text);
    assert!(Sql::statement().parse("select 1 < 2 < 3").is_err());
}
