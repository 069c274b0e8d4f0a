//! What headers say, in English, Portuguese and Spanish.
//!
//! Each list is words separated by spaces; one that ends in `*` stands for all that start so.

use super::Role;
use crate::field::OilUnit;
use crate::support::text::words;

/// How sure a clean column's own name is. Other headers score below it.
pub const CERTAIN: i32 = 100;
const LIKELY: i32 = 60;
const POSSIBLE: i32 = 40;
/// Letters beyond which a cell is a sentence, not a header.
const LONGEST: usize = 120;

const FILLER: &str = "de do da del of the in em en per por a o no nr num n";
const WELL: &str =
    "well wells wellname wellid wellno wellbore poco pocos pozo pozos idpozo idpoco sigla";
const NAME: &str = "name nome nombre id label identif* code codigo cod site stop ponto punto";
const REGISTRY: &str = "api api10 api12 api14 apino uwi cadastro";
const NUMBERING: &str = "number numero well common";
const NOT_NAME: &str =
    "status type tipo class depth prof* situacao estado count date data fecha elev* operator";
const LATITUDE: &str = "lat lati latit* lat2* lat8* latdd surflat* surfacelat* wgs84lat*";
const LONGITUDE: &str =
    "lon long lng longit* lon2* lon8* long2* long8* londd longdd surflon* surfacelon* wgs84lon*";
const POSITION: &str =
    "latlon* latlng coord* position posicao posicion location localizacao ubicacion gps wkt geom*";
const EAST: &str = "x easting* east leste este utmx utme xcoord* coordx xutm";
const NORTH: &str = "y northing* north norte utmy utmn ycoord* coordy yutm";
const GRID: &str = "utm coord* m metres meters metros km ft feet";
/// A well's other end is no place to drive to.
const BOTTOM: &str = "bh bhl bottom* btm bot fundo fondo toe";
const OIL: &str = "oil oleo petroleo pet crude crudo aceite bopd";
const AMOUNT: &str = "volume volumen vol production producao produccion prod amount quantidade cantidad qty stock estoque yield";
const NOT_OIL: &str = "gas water agua condens* price preco precio gravity grau densi* cut pct percent* ratio gor \
    date data fecha time tempo tiempo days dias hours horas type tipo company field name nome status";
const CUMULATIVE: &str = "cum cumul* acum* ytd annual anual year ano";
const CUBIC: &str = "m3 m3d m3dia m3day cubic cubicos cbm sm3";
const BARRELS: &str = "bbl bbls bbld barrel* barri* stb bopd bpd";
const DAILY: &str = "day dia d daily diari* bopd bpd bbld m3d m3dia m3day";
const RATE: &str = "rate vazao caudal taxa tasa refill inflow";
const MONTHLY: &str = "month monthly mes mensal mensual";
const MOST: &str = "max maxim* capacity capacidade capacidad most";
const WORK: &str = "operation operating operacao operacion op service servico servicio atendimento pump pumping \
    bombe* swab* pistoneio visit visita stop parada";
const TIME: &str = "time tempo tiempo duration duracao duracion";
const MINUTES: &str = "min mins minute minutes minuto minutos mm";
const HOURS: &str = "h hh hr hrs hs hour hours hora horas";
const SECONDS: &str = "s sec secs seg second* segundo*";
const DEGREES: &str = "deg degree* grau graus grado grados dd dms decimal* wgs84";
const LAST: &str = "last ultim*";
const PUMPED: &str =
    "pump* visit* bombe* colet* collect* swab* piston* servic* atend* extra* recolec*";
const GAP: &str = "gap interval* between entre";
const VISIT: &str = "visit visita visitar";
const MANDATORY: &str = "must mandatory required obrigatori* obligatori*";
const KIND: &str = "kind type tipo role category categoria";
const PERIOD: &str = "period* month mes date data fecha year ano anio competencia";
const DEPOT: &str = "depot base home deposito garage garagem garaje yard sede";
const TOTAL: &str = "total totals totais totales subtotal soma suma sum average media promedio";

/// A header, or a short cell, as plain words.
pub struct Header(Vec<String>);

impl Header {
    pub fn new(text: &str) -> Self {
        let mut spaced = String::new();
        let mut before = ' ';
        for letter in text.chars().take(LONGEST) {
            if before.is_lowercase() && letter.is_uppercase() {
                spaced.push(' ');
            }
            match letter {
                '%' => spaced.push_str(" pct "),
                '°' | 'º' if !before.is_alphabetic() => spaced.push_str(" deg "),
                _ => spaced.push(letter),
            }
            before = letter;
        }
        // `LaTiTuDe` and `oIL` are single words, whatever their capitals suggest.
        let split = words(&spaced);
        let is_shredded =
            split.len() > words(text).len() && split.iter().all(|word| word.len() <= 2);
        Self(if is_shredded && !text.contains(['°', 'º', '%']) { words(text) } else { split })
    }

    pub fn word_count(&self) -> usize {
        self.0.len()
    }

    pub fn has(&self, list: &str) -> bool {
        self.0.iter().any(|word| is_in(word, list))
    }

    /// Has words, and all are from these lists.
    pub fn is_only(&self, lists: &[&str]) -> bool {
        let is_known =
            |word: &String| is_in(word, FILLER) || lists.iter().any(|list| is_in(word, list));
        lists.iter().any(|list| self.has(list)) && self.0.iter().all(is_known)
    }

    pub fn is_unit(&self) -> bool {
        self.is_only(&[CUBIC, BARRELS, DAILY, MONTHLY, MINUTES, HOURS, DEGREES, GRID])
    }

    pub fn oil_unit(&self) -> Option<OilUnit> {
        let barrels = self.has(BARRELS).then_some(OilUnit::Bbl);
        barrels.or(self.has(CUBIC).then_some(OilUnit::M3))
    }

    pub fn is_cumulative(&self) -> bool {
        self.has(CUMULATIVE)
    }

    pub fn is_period(&self) -> bool {
        self.is_only(&[PERIOD, "production producao produccion prod report* referencia"])
            && self.has(PERIOD)
    }

    pub fn is_mandatory(&self) -> bool {
        self.has(MANDATORY)
    }

    pub fn states_time_unit(&self) -> bool {
        self.has(MINUTES) || self.has(HOURS)
    }

    /// The minutes, seconds or hemisphere of an angle that is spread over several columns.
    pub fn is_angle_part(&self) -> bool {
        const HEMISPHERE: &str = "hem hemis* dir ns ew s w";
        [MINUTES, SECONDS, HEMISPHERE].iter().any(|part| self.has(part))
            && self.is_only(&[LATITUDE, LONGITUDE, MINUTES, SECONDS, HEMISPHERE, "e 2"])
    }

    /// `Depot`, `Base Mossoró` or `operator_home`, but not `Home Ranch` or `Base 12`.
    pub fn names_depot(&self) -> bool {
        let has_digit = self.0.iter().any(|word| word.bytes().any(|byte| byte.is_ascii_digit()));
        let starts_so = self.0.first().is_some_and(|word| word != "home" && is_in(word, DEPOT));
        !has_digit
            && self.0.len() <= 3
            && (starts_so || self.0.last().is_some_and(|word| is_in(word, DEPOT)))
    }

    pub fn names_total(&self) -> bool {
        self.0.iter().take(2).any(|word| is_in(word, TOTAL))
            || self.0.last().is_some_and(|word| word == "total")
    }

    fn place(&self) -> Option<(Role, i32)> {
        let is_axis = |names: &str, letter: &str| {
            (self.has(names) && (self.0.len() <= 3 || self.is_only(&[names, GRID])))
                || (self.has(letter) && self.is_only(&[letter, GRID]))
        };
        let role = match (self.has(LATITUDE), self.has(LONGITUDE)) {
            (true, true) => Role::Position,
            (true, false) => Role::Latitude,
            (false, true) => Role::Longitude,
            _ if is_axis(EAST, "e") => Role::East,
            _ if is_axis(NORTH, "n") => Role::North,
            _ if self.has(POSITION) => Role::Position,
            _ => return None,
        };
        Some((role, if self.has(BOTTOM) { POSSIBLE } else { LIKELY }))
    }

    fn oil(&self) -> Option<(Role, i32)> {
        let general = [
            AMOUNT,
            RATE,
            MOST,
            CUBIC,
            BARRELS,
            DAILY,
            MONTHLY,
            CUMULATIVE,
            "total net available disponivel estimated",
        ];
        let is_amount = [AMOUNT, RATE, CUBIC, BARRELS, "capaci*"].iter().any(|list| self.has(list));
        if self.has(NOT_OIL) || !(self.has(OIL) || (is_amount && self.is_only(&general))) {
            return None;
        }
        let unit = self.oil_unit().unwrap_or_default();
        let role = if self.has(MONTHLY) {
            Role::MonthlyRate(unit)
        } else if self.has(DAILY) || self.has(RATE) {
            Role::DailyRate(unit)
        } else if self.has(MOST) {
            Role::MaxOil(unit)
        } else {
            Role::Oil(unit)
        };
        let doubts = [!self.has(OIL), self.is_cumulative(), self.has(MONTHLY)];
        Some((role, LIKELY - 15 * doubts.into_iter().filter(|&doubt| doubt).count() as i32))
    }

    fn schedule(&self) -> Option<(Role, i32)> {
        let is_timed = self.has(TIME) || self.states_time_unit();
        let role = if self.has(LAST) && self.has(PUMPED) {
            Role::LastPumped
        } else if self.has(GAP) && (self.has(MOST) || self.has("days dias")) {
            Role::MaxGap
        } else if self.is_only(&[VISIT, MANDATORY]) {
            Role::Visit
        } else if (self.has(WORK) && is_timed && !self.has(MONTHLY) && !self.has(SECONDS))
            || self.is_only(&[TIME, MINUTES, "operation operacao operacion service"])
            || (self.has(TIME) && self.is_only(&[TIME, HOURS, MINUTES]))
        {
            let is_hours = self.has(HOURS) && !self.has(MINUTES);
            if is_hours { Role::OperationHours } else { Role::OperationMinutes }
        } else {
            return None;
        };
        Some((role, LIKELY))
    }

    fn name(&self) -> Option<(Role, i32)> {
        if self.is_only(&[KIND, WELL]) && self.has(KIND) {
            Some((Role::Kind, LIKELY))
        } else if self.has(WELL) && !self.has(NOT_NAME) {
            Some((Role::Id, LIKELY))
        } else if self.has(NAME) && self.is_only(&[NAME, NUMBERING]) {
            Some((Role::Id, LIKELY - 10))
        } else {
            (self.has(REGISTRY) && self.is_only(&[REGISTRY, NAME, NUMBERING]))
                .then_some((Role::Id, POSSIBLE))
        }
    }
}

fn is_in(word: &str, list: &str) -> bool {
    list.split(' ')
        .any(|known| known.strip_suffix('*').map_or(word == known, |start| word.starts_with(start)))
}

/// The role that a header names, and how surely. Of two alike, the shorter header is surer.
pub fn meaning(text: &str) -> Option<(Role, i32)> {
    if text.is_empty() || text.len() > LONGEST {
        return None;
    }
    if let Some(role) = Role::from_key(&words(text).join("_")) {
        return Some((role, CERTAIN));
    }
    let header = Header::new(text);
    let found = header
        .place()
        .or_else(|| header.schedule())
        .or_else(|| header.oil())
        .or_else(|| header.name());
    found.map(|(role, score)| (role, score - header.0.len() as i32))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_headers_name_their_role_and_unit() {
        for (header, key) in [
            ("Nome do Poço", "id"),
            ("WellName", "id"),
            ("LATITUD (°)", "latitude"),
            ("LONGITUDE1", "longitude"),
            ("Lat/Long", "lat_lon"),
            ("UTM N (m)", "y_m"),
            ("Óleo (m³)", "oil_m3"),
            ("Petróleo (barriles/día)", "rate_bbl_day"),
            ("BOPD", "rate_bbl_day"),
            ("Produção mensal (m3)", "rate_m3_month"),
            ("Volume máximo (bbl)", "max_oil_bbl"),
            ("Tiempo de operación (horas)", "operation_h"),
            ("Service time (h:mm)", "operation_min"),
            ("Última coleta", "last_pumped"),
            ("Intervalo máximo (dias)", "max_gap_days"),
        ] {
            assert_eq!(
                meaning(header).map(|(role, _)| role.key()).as_deref(),
                Some(key),
                "{header}"
            );
        }
    }

    #[test]
    fn look_alikes_name_nothing() {
        for header in [
            "Água (bbl/dia)",
            "Grau API",
            "Oil %",
            "Operator",
            "Well Status",
            "Field Name",
            "Horas de produção",
            "Last update",
        ] {
            assert_eq!(meaning(header), None, "{header}");
        }
    }
}
