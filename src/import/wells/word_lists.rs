//! The words of headers, in English, Portuguese, Spanish and French, as [`Header`](super::header::Header)
//! takes lists. Those for oil and its units are in [`measure`](super::measure).

pub const WELL: &str = "well wells wellname wellid wellno wellbore poco pocos pozo pozos idpozo \
    idpoco sigla puits pozzo bohrung skvazhin* sumur";
pub const NAME: &str =
    "name nome nombre nom id label identif* code codigo cod site stop ponto punto";
pub const REGISTRY: &str = "api api10 api12 api14 apino apinum* uwi cadastro";
pub const NUMBERING: &str = "number numero well common 10 12 14";
pub const NOT_NAME: &str = "status stat statut etat type tipo class depth prof* situa* estado count \
    date data fecha elev* operator datum pad spacing";
pub const LATITUDE: &str = "lat lati latit* lat2* lat8* latdd surflat* wgs84lat* breite* shirota";
pub const LONGITUDE: &str =
    "lon long lng longit* lon2* lon8* long2* long8* londd longdd surflon* wgs84lon* dolgota";
pub const POSITION: &str = "latlon* latlng lonlat longlat lnglat xy coord* position posicao posicion \
    location localiza* localisation ubicacion gps wkt geom* geojson geopoint point shape";
pub const EAST: &str = "x easting* east leste este utmx utme xcoord* coordx xutm";
pub const NORTH: &str = "y northing* north norte nord utmy utmn ycoord* coordy yutm";
pub const GRID: &str = "utm coord* m metres meters metros km ft feet";
/// A well's other end is no place to drive to.
pub const BOTTOM: &str = "bh bhl bottom* btm bot fundo fondo fond toe heel td target alvo \
    objetivo landing lp kop mid midpoint perf* subsurface subsuelo downhole";
pub const SURFACE: &str = "surf* sfc srf sh shl wh wellhead head tophole superf* boca cabec* \
    cabez* tete";
pub const NOT_OIL: &str = "gas gaz water agua eau price preco precio prix gravity grau densi* \
    cut pct percent* ratio gor date data fecha time tempo tiempo temps type tipo company field \
    name nome status visco* temp* pressure revenue usd unit units uom";
pub const PERIOD: &str = "period* month mth mo mon mes mois monat date data fecha dt day dia jour year \
    yr ano anio annee jahr competencia week wk semana semaine quarter qtr trimestre yyyymm \
    yearmonth anomes mesano yyyy mm aaaa";
pub const OF_PERIOD: &str = "report* ref referenc* first start begin* end ending inicio fim fin debut \
    cycle calendar test teste prueba medic* reading gauge";
pub const WORK: &str = "operation operating operacao operacion op service servico servicio atendimento \
    pump pumping pompage bombe* swab* pistoneio visit visita visite stop parada intervention site onsite";
pub const TIME: &str = "time tempo tiempo temps duration dur duracao duracion duree";
/// What makes a time one of the clock, or one that is not spent at the well.
pub const NOT_DURATION: &str = "start* begin* end ends ending finish* arriv* depart* inici* fim fin \
    termin* debut chegada llegada saida salida horario date data fecha window janela ventana from \
    until travel drive driving viagem viaje trajet desloca* down downtime uptime since last ultim*";
pub const OF_WORK: &str = "estim* est average avg mean medi* moyen* prom* total typical standard \
    planned previst* expected required well poco pozo puits on site onsite d l";
pub const MINUTES: &str = "min mins minute minutes minuto minutos mm mn";
pub const HOURS: &str = "h hh hr hrs hs hour hours hora horas heure heures";
pub const SECONDS: &str = "s ss sec secs seg second* segundo*";
pub const DAYS: &str = "day days dia dias jour jours";
pub const DEGREES: &str = "deg degre* grau graus grado grados dd dms decimal* wgs 84";
pub const LAST: &str = "last ultim* dernier*";
pub const PUMPED: &str = "pump* pomp* visit* bombe* colet* collect* swab* piston* servic* atend* \
    extra* recolec* passage";
pub const GAP: &str = "gap interval* between entre";
pub const VISIT: &str = "visit visita visitar visite";
pub const MANDATORY: &str = "must mandatory required obrigatori* obligatori* obligatoire";
pub const KIND: &str = "kind type tipo role category categoria";
pub const OPEN: &str =
    "open opens opening abre abertura aberto apertura abierto ouvre ouverture ouvert";
pub const CLOSE: &str = "close closes closing fechamento cierre cierra ferme fermeture";
pub const WINDOW: &str =
    "window tw janela ventana fenetre creneau access acesso acceso acces available";
pub const FROM: &str = "from start begin earliest desde inicio debut";
pub const UNTIL: &str = "until till to end latest ate hasta fim fin";
pub const OF_CLOCK: &str =
    "time hour hours hora horario horaire* heure hh mm h as las d gate portao";
pub const NEEDS: &str = "needs needed requires required requirement* requer requerid* requiere \
    requisito* necessita necessari* necesita necesari* exige exigid* requis necessaire* besoin*";
pub const EQUIPMENT: &str = "equip* skill* unit truck unidade unidad tool* materiel";
pub const WATER_CUT: &str = "bsw wc wcut wct watercut";
pub const WATER: &str = "water agua eau h2o";
pub const SHARE: &str =
    "cut pct percent* porcent* pourcent* corte teor teneur fraction frac fracao fraccion";
pub const DEPOT: &str = "depot base deposito garage garagem garaje sede";
/// These also end the names of places, as in `Lumber Yard`.
pub const LIKE_DEPOT: &str = "home yard";
pub const OF_DEPOT: &str = "operator crew truck trucks unit units main central company field fleet our \
    operation* operacional operativa principal start equipment service";
pub const STATION: &str = "station estacao estacion battery bateria batterie";
pub const OF_STATION: &str = "collect* colet* colect* recolec* gathering tank unloading descarga";
pub const TOTAL: &str = "total totals totais totales totaux subtotal soma suma somme sum average media \
    promedio moyenne";
