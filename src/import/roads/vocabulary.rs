//! The words by which files say what a line is, in English, Portuguese, Spanish and a few more.
//!
//! No list is complete. A value that none of them explains is shown to the planner.

use crate::support::text::words;
use crate::travel::RoadClass;

/// Words parted by white space. One that ends in `*` is a stem.
#[derive(Clone, Copy)]
pub struct Words(pub &'static str);

impl Words {
    pub fn has(self, word: &str) -> bool {
        self.0.split_whitespace().any(|known| match known.strip_suffix('*') {
            Some(stem) => word.starts_with(stem),
            None => known == word,
        })
    }

    pub fn has_any(self, words: &[String]) -> bool {
        words.iter().any(|word| self.has(word))
    }
}

/// OpenStreetMap's `highway` values for roads, and the US census's codes.
const DRIVABLE: Words = Words(
    "trunk primary secondary tertiary unclassified residential living_street service road unknown
     s1100 s1200 s1400 s1630 s1640 s1730 s1740 s1750 s1780",
);
const NOT_DRIVABLE: Words = Words(
    "footway path steps cycleway bridleway pedestrian corridor platform elevator via_ferrata ladder
     proposed planned construction abandoned disused razed raceway busway bus_guideway bus_stop
     escape emergency_bay rest_area services no s1710 s1720 s1820 s1830",
);
const ROAD: Words = Words(
    "road roads rd roadway street streets st avenue ave lane drive driveway highway highways hwy
     interstate freeway local ramp arterial collector access primary secondary tertiary residential
     unclassified trunk estrada estradas rodovia rodovias rua avenida acesso acessos caminho
     caminhos vicinal arruamento autoestrada via vias carretera carreteras camino caminos calle ruta
     rutas acceso accesos autopista route chemin rue strasse weg doroga jalan bridge ponte puente
     viaduct viaduto tunnel tunel",
);
/// These mean no road, even in a line's name.
const NO_ROAD: Words = Words(
    "flowline* pipeline* powerline* waterline* gasline* fence* railway* railroad* ferry ferries
     footpath* footway* sidewalk* walkway* cycleway* boundary boundaries contour* seismic
     oleoduto* gasoduto* aqueduto* adutora* duto dutos tubulac* ferrovia* balsa ciclovia* oleoducto*
     gasoducto* acueducto* poliduto* poliducto* ducto ductos tuberia* caneria* ferrocarril*
     alambrado* transbordador* sismica rohrleitung* stromleitung* zaun faehre fahre oleoduc gazoduc",
);
/// These mean no road only as a type, and not beside a word for a road: `Oil field road`.
const NO_ROAD_AS_TYPE: Words = Words(
    "flow pipe pipes gathering electric* power transmission cable* telephone fiber fibre utility
     gas oil water sewer injection stream* river* creek* canal* ditch* drain* rail foot walking
     hiking pedestrian bicycle bike cycle steps stairs wall border parcel runway eletric* energia
     transmissao transmision agua oleo petroleo rio rios riacho* corrego* arroyo* drenagem cerca
     cercas cerco muro limite* divisa lindero pedestre* peatonal sendero* surgencia conduccion
     flujo fluxo leitung* conduite*",
);
const NO_ROAD_PHRASES: [&str; 7] = [
    "flow line",
    "pipe line",
    "power line",
    "rail road",
    "estrada de ferro",
    "via ferrea",
    "linha de transmissao",
];
const NOT_THERE: Words = Words(
    "proposed planned future abandoned reclaimed decommissioned obliterated removed construction
     planejad* projetad* abandonad* desativad* destruid* construcao proyectad* propuest* propost*
     planificad* construccion geplant",
);
const SHUT: Words = Words(
    "closed blocked impassable washed fechad* interditad* bloquead* intransitavel cerrad*
     clausurad* intransitable gesperrt",
);
const THERE: Words = Words(
    "existing exists active open built constructed current operational use service good fair poor
     ok yes existente* ativ* abert* construid* implantad* operacao bom boa regular ruim sim activ*
     abiert* buen* mal* habilitad*",
);
const PAVED: Words = Words(
    "paved asphalt* concrete chipseal paving sett cobblestone bitum* tarmac blacktop sealed bricks
     metal wood asfalt* paviment* concreto hormigon betum* paralelepipedo* calcamento calcad*
     adoquin* duplicada beton goudron* aspal grade1",
);
const DIRT: Words = Words(
    "dirt unpaved unsealed unsurfaced unimproved gravel* graded caliche aggregate scoria laterit*
     murram compacted pebblestone terra cascalh* encascalh* picarr* saibro leito tierra ripio*
     enripiad* grava terraceria afirmad* destapad* schotter* kies gravier grunt* zahorra lastre
     balast* grade2 grade3 grade4 grade5",
);
/// These tell a surface, but as a name they are as likely a county's.
const DIRT_AS_SURFACE: Words = Words(
    "ground earth earthen sand sandy mud grass clay rock rocks stone soil native natural shale shell
     salt woodchips snow ice chao barro areia argila solo solto primario brita arena consolidad*",
);
const TRACK: Words = Words(
    "track tracks twotrack 4wd 4x4 jeep trilha trilhas carrocave* carreador* picada* huella* trocha*
     brecha* piste feldweg",
);
const NEGATION: Words = Words("no non not un nao sem sin");
/// These say nothing of a line.
const FILLER: Words =
    Words("line lines linestring multilinestring polyline way feature linha linea de da do del of");

/// What one value says of its line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Nothing,
    Unknown,
    Road(Option<RoadClass>),
    /// A unit is too slow for it.
    Motorway,
    Shut,
    NoRoad,
}

/// What a column tells, going by its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Has values from a published list, and overrules the others.
    Highway,
    Type,
    Status,
    Surface,
    /// Yes or no.
    Paved,
    /// Says that a line is something else, whatever its value: `waterway`.
    Thing,
    /// A table of a GeoPackage, or a folder.
    Layer,
    Name,
    /// May be anything, the type too.
    Other,
    Irrelevant,
}

const THING_KEYS: Words = Words(
    "waterway railway aerialway aeroway power barrier natural boundary landuse leisure building
     man_made ferry piste:type admin_level",
);
const SURFACE_KEYS: Words =
    Words("surf* srf* superfi* revest* pavement pavim* rodad* firme calzada belag oberfl* revete*");
const NO_MATERIAL: Words = Words("width largura ancho owner date year length");
const TYPE_KEYS: Words = Words(
    "type* typ class* kind categor* tipo* tipologia clase* klasse feature featuretype ftype fcode use
     usage uso jerarquia hierarquia",
);
const STATUS_KEYS: Words = Words("status situac* condition condic*");
const LAYER_KEYS: Words = Words("layer folder camada capa");
const NAME_KEYS: Words = Words(
    "name* fullname nome* nombre* nom nm label title desc* comment* cmt note* remark* obs* rotulo",
);
const IRRELEVANT_KEYS: Words = Words(
    "id fid gid oid objectid globalid uuid ref source fonte fuente owner operator operador* county
     state country municip* uf estado provinc* district date data fecha time timestamp created*
     updated* edit* user author stroke fill color colour style* icon marker visibility tessellate
     extrude altitudemode geom* shape path url link length unit units lit field campo lease",
);

/// The words of a header, where a capital starts a new one too: `InputID`, `TravelTime`.
pub fn header_words(header: &str) -> Vec<String> {
    let (mut spaced, mut last) = (String::new(), ' ');
    for letter in header.chars() {
        if letter.is_uppercase() && last.is_lowercase() {
            spaced.push(' ');
        }
        spaced.push(letter);
        last = letter;
    }
    words(&spaced)
}

impl Role {
    pub fn of(key: &str) -> Self {
        let (whole, parts) = (key.trim().to_lowercase(), header_words(key));
        let ends_in_type =
            parts.iter().any(|word| ["type", "class"].iter().any(|end| word.ends_with(end)));
        match whole.as_str() {
            "highway" | "fclass" | "mtfcc" => Self::Highway,
            "paved" | "is_paved" | "pav" | "pavimentada" | "pavimentado" | "asfaltada" => {
                Self::Paved
            }
            "tipopavime" | "tipopavimentacao" | "material" | "tracktype" => Self::Surface,
            _ if THING_KEYS.has(&whole) => Self::Thing,
            _ if SURFACE_KEYS.has_any(&parts) && NO_MATERIAL.has_any(&parts) => Self::Irrelevant,
            _ if SURFACE_KEYS.has_any(&parts) => Self::Surface,
            _ if Words("geom* shape source osm").has_any(&parts) => Self::Irrelevant,
            _ if TYPE_KEYS.has_any(&parts) || ends_in_type => Self::Type,
            _ if STATUS_KEYS.has_any(&parts) => Self::Status,
            _ if LAYER_KEYS.has_any(&parts) => Self::Layer,
            _ if IRRELEVANT_KEYS.has_any(&parts) => Self::Irrelevant,
            _ if NAME_KEYS.has_any(&parts) => Self::Name,
            _ => Self::Other,
        }
    }

    pub fn meaning(self, value: &str) -> Meaning {
        let mut parts = words(value);
        let phrase = parts.join(" ");
        parts.retain(|word| !FILLER.has(word));
        let is_number = parts.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
        match self {
            Self::Irrelevant => Meaning::Nothing,
            Self::Highway => highway(value).unwrap_or_else(|| Self::Type.meaning(value)),
            Self::Thing if super::rules::is_no(value) => Meaning::Nothing,
            Self::Thing => Meaning::NoRoad,
            Self::Paved if super::rules::is_no(value) => Meaning::Road(Some(RoadClass::Dirt)),
            Self::Paved if super::rules::is_yes(value) => Meaning::Road(Some(RoadClass::Paved)),
            Self::Paved | Self::Surface => {
                class(&parts, true).map_or(Meaning::Unknown, |class| Meaning::Road(Some(class)))
            }
            _ if parts.is_empty() && !phrase.is_empty() => Meaning::Nothing,
            Self::Type | Self::Status | Self::Layer if NOT_THERE.has_any(&parts) => Meaning::NoRoad,
            Self::Type | Self::Status if SHUT.has_any(&parts) => Meaning::Shut,
            Self::Status if is_number => Meaning::Nothing,
            Self::Status => match class(&parts, true) {
                None if THERE.has_any(&parts) => Meaning::Nothing,
                None => Meaning::Unknown,
                class => Meaning::Road(class),
            },
            _ if NO_ROAD_PHRASES.iter().any(|known| phrase.starts_with(known))
                && !Words("road access acesso").has_any(parts.get(2..).unwrap_or_default()) =>
            {
                Meaning::NoRoad
            }
            Self::Type => highway(value).unwrap_or_else(|| of_type(&parts)),
            Self::Other if is_number => Meaning::Nothing,
            Self::Other if parts.len() == 1 && NOT_THERE.has_any(&parts) => Meaning::NoRoad,
            Self::Layer | Self::Name | Self::Other => of_name(&parts, &phrase),
        }
    }
}

/// Words that contradict each other, as in `Pipeline road` or `Rail track`, are left to the planner.
fn of_type(parts: &[String]) -> Meaning {
    let (class, is_unlikely) = (class(parts, true), NO_ROAD_AS_TYPE.has_any(parts));
    let ends_unlikely = parts.last().is_some_and(|last| NO_ROAD_AS_TYPE.has(last));
    match (ROAD.has_any(parts), NO_ROAD.has_any(parts)) {
        (true, false) if !ends_unlikely && !Words("foot walking").has_any(parts) => {
            Meaning::Road(class)
        }
        (false, true) => Meaning::NoRoad,
        (false, false) if class.is_some() != is_unlikely => {
            class.map_or(Meaning::NoRoad, |_| Meaning::Road(class))
        }
        _ => Meaning::Unknown,
    }
}

/// `Gravel Pit Road` is no gravel road, and `Track 001` is a receiver's name for any.
fn of_name(parts: &[String], phrase: &str) -> Meaning {
    let is_plain = parts.iter().all(|word| ROAD.has(word) || is_of_class(word));
    let class = class(parts, false).filter(|_| is_plain);
    let is_line = phrase.split(' ').any(|word| Words("line lines linha* linea*").has(word));
    let is_no_road = NO_ROAD.has_any(parts) || (is_line && NO_ROAD_AS_TYPE.has_any(parts));
    match (class.is_some() || ROAD.has_any(parts) || TRACK.has_any(parts), is_no_road) {
        (true, false) => Meaning::Road(class),
        (false, true) => Meaning::NoRoad,
        _ => Meaning::Unknown,
    }
}

fn highway(value: &str) -> Option<Meaning> {
    let value = value.trim().to_lowercase();
    match value.trim_end_matches("_link").split("_grade").next()? {
        "motorway" => Some(Meaning::Motorway),
        "track" | "s1500" => Some(Meaning::Road(Some(RoadClass::Track))),
        value if DRIVABLE.has(value) => Some(Meaning::Road(None)),
        value => NOT_DRIVABLE.has(value).then_some(Meaning::NoRoad),
    }
}

fn is_of_class(word: &str) -> bool {
    [PAVED, DIRT, NEGATION].iter().any(|list| list.has(word))
}

/// The class of the first word that names one. `Não pavimentada` is dirt.
fn class(parts: &[String], is_of_surfaces: bool) -> Option<RoadClass> {
    parts.iter().enumerate().find_map(|(at, word)| {
        let is_denied = NEGATION.has_any(&parts[..at]);
        match word.as_str() {
            word if PAVED.has(word) && !is_denied => Some(RoadClass::Paved),
            word if PAVED.has(word) || DIRT.has(word) => Some(RoadClass::Dirt),
            "revestimento" | "revestimiento" if is_denied => Some(RoadClass::Dirt),
            word if is_of_surfaces && DIRT_AS_SURFACE.has(word) && !Words("gas").has_any(parts) => {
                Some(RoadClass::Dirt)
            }
            word => (is_of_surfaces && TRACK.has(word)).then_some(RoadClass::Track),
        }
    })
}
