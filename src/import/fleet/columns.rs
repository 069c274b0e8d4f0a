//! What the headers of a units' table mean, in English, Portuguese and Spanish.

use crate::field::OilUnit;
use crate::support::text::words;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Column {
    Name,
    Start,
    /// With the minutes that a bare 1 stands for.
    Shift(f64),
    Depot,
    /// `None` is the field's own unit.
    Tank(Option<OilUnit>),
    Equipment,
    Break,
    Off,
}

const FILLERS: &str = "unit truck unidade unidad caminhao camion of de da do del";
const MINUTES: &str = "min mins minutes minutos";
const HOURS: &str = "h hr hrs hours horas";
/// Each column, the words that name it, and those that may stand beside them.
const WORDS: [(Column, &str, &str); 9] = [
    (Column::Start, "start starts inicio saida salida", "time hora horario hh mm"),
    (Column::Shift(1.0), "shift turno jornada", "length duracao"),
    (Column::Depot, "depot base deposito garagem", "home name"),
    (Column::Tank(None), "tank tanque capacity capacidade capacidad", "size volume"),
    (Column::Equipment, "equipment equipamento equipamentos equipo equipos", ""),
    (Column::Break, "break meal lunch pausa almoco intervalo almuerzo descanso", ""),
    (Column::Off, "off folga folgas libres", "days day dias dia"),
    (Column::Name, "name nome nombre id", ""),
    (Column::Name, "unit truck unidade unidad caminhao camion", ""),
];

impl Column {
    /// The column that a header names, and whether all its words are understood.
    pub fn of(header: &str) -> Option<(Self, bool)> {
        let all = words(header);
        let is_in = |list: &str, word: &str| list.split(' ').any(|known| known == word);
        let has = |list: &str| all.iter().any(|word| is_in(list, word));
        let &(column, names, beside) = WORDS.iter().find(|(_, names, _)| has(names))?;
        let (column, measure) = match column {
            Self::Shift(_) if has(HOURS) => (Self::Shift(60.0), HOURS),
            Self::Shift(_) => (column, MINUTES),
            Self::Tank(_) if has("m3") => (Self::Tank(Some(OilUnit::M3)), "m3"),
            Self::Tank(_) if has(BARRELS) => (Self::Tank(Some(OilUnit::Bbl)), BARRELS),
            _ => (column, ""),
        };
        let is_known =
            |word: &String| [names, beside, measure, FILLERS].iter().any(|it| is_in(it, word));
        Some((column, all.iter().all(is_known)))
    }

    /// Whether the two hold the same thing, in whatever measure.
    pub fn rivals(self, other: Self) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }
}

const BARRELS: &str = "bbl bbls barrels barris barriles";
