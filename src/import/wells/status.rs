//! Columns that tell which wells produce. No well is left out for it unless the user says so.

use std::collections::BTreeMap;

use tr::tr;

use super::header::Header;
use super::report::Report;
use super::{Choices, Comparison, Filter, MappedTable, Note, Setting};
use crate::field::{Oil, Stock, Visit, Well};
use crate::import::source::{Row, is_blank};
use crate::support::locale;

/// Headers that can mean nothing else.
const STATUS: &str = "status stat sts statut situacao situacion situation condition condicao \
    condicion wellstat* estatus";
/// Headers that are looked at only if one of their values is known: `Estado` may be a province.
const MAYBE_STATUS: &str = "state estado etat tipoestado tipopozo type tipo class* categor* use \
    uso usage purpose finalidad* mode fluid sym symbol symnum";
const NOT_STATUS: &str = "date dt data fecha year reason motivo";
const IDLE: &str = "plug* pa ta si aband* shut* inact* inativ* idle susp* inj inject* injet* inyec* \
    iny wi wiw swd disposal descarte sumidero dry seco sec da cancel* permit* drilling drill \
    perfuracao perforacion forage undrilled duc orphan* closed fechad* cerrad* ferme* parad* arret* \
    arrasad* tampon* taponad* bouche* desativ* desactiv* observ* monitor* junked expired dead off \
    offline down stopped reclaimed reparac* workover improdu* nonprod*";
const PRODUCING: &str = "pr prod produc* produz* produt* produi* activ* ativ* actif act ac flow* fl \
    pumping surgente bombe* extraccion efectiva operando operating operational operativ* operacao \
    operacion online open aberto abierto ouvert service servicio exploitation explotacion ok oil \
    oleo petrol* huile";
const NOT: &str = "no non not nao sem sin sans hors out fora fuera ex formerly";
const YES: &str = "yes y true sim si s oui x 1";
/// Values beyond which a column holds remarks, not states.
const MOST_STATES: usize = 60;

/// Whether the well produces, if the value tells. Under `Active` or `Plugged` it is yes or no.
fn produces(header: &Header, value: &str) -> Option<bool> {
    let value = Header::new(value);
    if let Some(when_yes) = flag(header) {
        let is_no = value.is_only(&["no n false nao non 0"]);
        return (is_no || value.is_only(&[YES])).then_some(when_yes != is_no);
    }
    if value.has(IDLE) || value.words().join("") == "pa" {
        Some(false)
    } else {
        value.has(PRODUCING).then(|| !value.has(NOT))
    }
}

/// For a header that is itself a state: whether yes means that the well produces.
fn flag(header: &Header) -> Option<bool> {
    let is = |list| header.has(list) && header.is_only(&[list, "is well poco pozo flag"]);
    let is_active = is("activ* ativ* actif producing produzindo produciendo");
    (is_active || is("plugged aband* inact* inativ* shut*")).then_some(is_active)
}

/// `wells` are those of the field, each with its latest row in `side`.
pub fn check(side: &MappedTable, wells: &[(&Well, &Row)], choices: &Choices, report: &mut Report) {
    let any_has_oil = wells.iter().any(|(well, _)| well.stock != Stock::Unknown);
    let may_be_planned = |well: &Well| {
        well.visit != Visit::Skip
            && match well.stock {
                Stock::Unknown => !any_has_oil || choices.oil.is_some(),
                Stock::Fixed(oil) => oil > Oil::ZERO,
                Stock::Refilling(refill) => refill.per_day > Oil::ZERO,
            }
    };
    for (column, name) in side.table.headers.iter().enumerate() {
        let header = Header::new(name);
        let is_sure = header.has(STATUS);
        let filters =
            choices.filters.iter().filter(|it| side.table.column(&it.header) == Some(column));
        let comparisons: Vec<Comparison> = filters.map(|filter| filter.comparison).collect();
        if !(is_sure || header.has(MAYBE_STATUS) || flag(&header).is_some())
            || header.has(NOT_STATUS)
            || comparisons.contains(&Comparison::Equal)
            || (side.roles[column].is_some() && side.is_clean())
        {
            continue;
        }
        // For each value: its wells, and whether one of them may be planned.
        let mut states: BTreeMap<&str, (usize, bool)> = BTreeMap::new();
        for (well, row) in wells.iter().filter(|(_, row)| !is_blank(row.cell(column))) {
            let (count, is_planned) = states.entry(row.cell(column)).or_default();
            (*count, *is_planned) = (*count + 1, *is_planned || may_be_planned(well));
        }
        if states.len() > MOST_STATES {
            continue;
        }
        let with = |verdict: Option<bool>| -> Vec<(&str, usize, bool)> {
            let fitting = states.iter().filter(|(value, _)| produces(&header, value) == verdict);
            fitting.map(|(&value, &(count, is_planned))| (value, count, is_planned)).collect()
        };
        let (idle, unknown) = (with(Some(false)), with(None));
        let note = |found: &[(&str, usize, bool)], text| Note {
            is_warning: found.iter().any(|&(.., is_planned)| is_planned),
            items: found
                .iter()
                .map(|&(value, n, _)| format!("{value} ({})", locale::count(n)))
                .collect(),
            ..Note::info(text).set_by(Setting::Filter)
        };
        // Outside a status column, `SI` or `PA` is more likely a province.
        if idle.iter().any(|(value, ..)| is_sure || value.len() > 2 || flag(&header).is_some()) {
            let text = tr!(
                "By “{column}”, some wells do not produce. They stay in the field:",
                column = name
            );
            let others =
                idle.iter().map(|(value, ..)| Filter::new(name, Comparison::NotEqual, value));
            let offer = if idle.len() < states.len() { others.collect() } else { Vec::new() };
            report.say(Note { offer, ..note(&idle, text) });
        }
        if is_sure && !unknown.is_empty() {
            let text = tr!(
                "It is not known whether wells with these values of “{column}” produce. They stay in the field:",
                column = name
            );
            let note = note(&unknown, text);
            // One warning is enough to have the column looked at.
            let is_told = idle.iter().any(|&(.., is_planned)| is_planned);
            let is_open = states.len() > 1 && comparisons.is_empty() && !is_told;
            report.say(Note { is_warning: note.is_warning && is_open, ..note });
        }
    }
}
