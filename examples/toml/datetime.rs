//! Dates and times, as in RFC 3339, where the seconds may be left out.

use std::fmt;
use std::ops::RangeInclusive;

/// It has a date or a time, and an offset only with both.
#[derive(Debug, PartialEq)]
pub struct Datetime {
    pub date: Option<Date>,
    pub time: Option<Time>,
    /// In minutes east of UTC.
    pub offset: Option<i16>,
}

#[derive(Debug, PartialEq)]
pub struct Date {
    pub year: u16,
    pub month: u8,
    pub day: u8,
}

#[derive(Debug, PartialEq)]
pub struct Time {
    pub hour: u8,
    pub minute: u8,
    pub second: u8,
    /// Further digits are cut off.
    pub nanosecond: u32,
}

impl Datetime {
    /// The text must have matched the grammar's pattern.
    pub fn new(text: &str) -> Result<Self, String> {
        let (date, rest) = if &text[2..3] == ":" { ("", text) } else { (&text[..10], text.get(11..).unwrap_or("")) };
        let (time, offset) = rest.split_at(rest.find(['Z', 'z', '+', '-']).unwrap_or(rest.len()));
        Ok(Datetime {
            date: (!date.is_empty()).then(|| Date::new(date)).transpose()?,
            time: (!time.is_empty()).then(|| Time::new(time)).transpose()?,
            offset: (!offset.is_empty()).then(|| minutes_east(offset)).transpose()?,
        })
    }
}

impl Date {
    fn new(text: &str) -> Result<Self, String> {
        let (year, month) = (number(&text[..4]) as u16, field("month", &text[5..7], 1..=12)?);
        let days = match month {
            2 if year % 4 == 0 && (year % 100 != 0 || year % 400 == 0) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            _ => 31,
        };
        Ok(Date { year, month, day: field("day", &text[8..], 1..=days)? })
    }
}

impl Time {
    fn new(text: &str) -> Result<Self, String> {
        let fraction = text.get(9..text.len().min(18)).unwrap_or("");
        Ok(Time {
            hour: field("hour", &text[..2], 0..=23)?,
            minute: field("minute", &text[3..5], 0..=59)?,
            // There may be a leap second.
            second: field("second", text.get(6..8).unwrap_or(""), 0..=60)?,
            nanosecond: number(fraction) * 10u32.pow(9 - fraction.len() as u32),
        })
    }
}

fn minutes_east(text: &str) -> Result<i16, String> {
    let Some((hours, minutes)) = text[1..].split_once(':') else { return Ok(0) };
    let (hours, minutes) = (field("offset's hour", hours, 0..=23)?, field("offset's minute", minutes, 0..=59)?);
    Ok((i16::from(hours) * 60 + i16::from(minutes)) * if text.starts_with('-') { -1 } else { 1 })
}

fn number(digits: &str) -> u32 {
    digits.bytes().fold(0, |number, digit| number * 10 + u32::from(digit - b'0'))
}

fn field(name: &str, digits: &str, range: RangeInclusive<u8>) -> Result<u8, String> {
    Some(number(digits) as u8)
        .filter(|value| range.contains(value))
        .ok_or_else(|| format!("the {name} is {digits}, and must be from {} to {}", range.start(), range.end()))
}

impl fmt::Display for Datetime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(Date { year, month, day }) = self.date {
            write!(f, "{year:04}-{month:02}-{day:02}{}", if self.time.is_some() { "T" } else { "" })?;
        }
        if let Some(Time { hour, minute, second, nanosecond }) = self.time {
            write!(f, "{hour:02}:{minute:02}:{second:02}")?;
            f.write_str(format!(".{nanosecond:09}").trim_end_matches('0').trim_end_matches('.'))?;
        }
        match self.offset {
            None => Ok(()),
            Some(0) => f.write_str("Z"),
            Some(east) => {
                write!(f, "{}{:02}:{:02}", if east < 0 { '-' } else { '+' }, east.abs() / 60, east.abs() % 60)
            }
        }
    }
}
