"""The months and weekdays in English, German, French, Spanish, Italian, Dutch and Portuguese."""

_MONTHS = (
    (
        "jan", "january", "januar", "janvier", "janv", "enero", "ene", "gennaio", "januari", "janeiro",
    ),
    (
        "feb", "february", "februar", "février", "fevrier", "févr", "febrero", "febbraio", "februari", "fevereiro",
        "fev",
    ),
    ("mar", "march", "mär", "märz", "mrz", "mars", "marzo", "maart", "mrt", "março"),
    ("apr", "april", "avril", "avr", "abril", "abr", "aprile"),
    ("may", "mai", "mayo", "maggio", "mei", "maio"),
    ("jun", "june", "juni", "juin", "junio", "giugno", "junho"),
    ("jul", "july", "juli", "juillet", "juil", "julio", "luglio", "julho"),
    ("aug", "august", "août", "aout", "agosto", "ago", "augustus"),
    ("sep", "sept", "september", "septembre", "septiembre", "settembre", "setembro", "set"),
    ("oct", "october", "okt", "oktober", "octobre", "octubre", "ottobre", "ott", "outubro"),
    ("nov", "november", "novembre", "noviembre", "novembro"),
    (
        "dec", "december", "dez", "dezember", "décembre", "decembre", "déc", "diciembre", "dic", "dicembre", "dezembro",
    ),
)  # fmt: skip
WEEKDAYS = {
    "English": ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"),
    "German": ("montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag", "sonntag"),
    "French": ("lundi", "mardi", "mercredi", "jeudi", "vendredi", "samedi", "dimanche"),
    "Spanish": ("lunes", "martes", "miércoles", "jueves", "viernes", "sábado", "domingo"),
    "Italian": ("lunedì", "martedì", "mercoledì", "giovedì", "venerdì", "sabato", "domenica"),
    "Dutch": ("maandag", "dinsdag", "woensdag", "donderdag", "vrijdag", "zaterdag", "zondag"),
    "Portuguese": ("segunda", "terça", "quarta", "quinta", "sexta", "sábado", "domingo"),
}
_OTHER_WEEKDAYS = (
    ("mon", "mo", "lun", "lunedi", "seg", "segunda-feira"),
    ("tue", "tues", "tu", "di", "mar", "martedi", "ter", "terça-feira"),
    ("wed", "weds", "we", "mi", "mer", "mié", "mie", "miercoles", "mercoledi", "wo", "qua", "quarta-feira"),
    ("thu", "thur", "thurs", "th", "do", "jeu", "jue", "gio", "giovedi", "qui", "quinta-feira"),
    ("fri", "fr", "ven", "vie", "venerdi", "vr", "sexta-feira"),
    ("sat", "sa", "sonnabend", "sáb", "sab", "sabado", "za"),
    ("sun", "su", "so", "dim", "zo"),
)
"""Other spellings, and the short forms that mean one day in all these languages and are no common name or heading."""

MONTH = {word: number for number, names in enumerate(_MONTHS, 1) for word in names}
WEEKDAY = {
    **{word: day for week in WEEKDAYS.values() for day, word in enumerate(week)},
    **{word: day for day, others in enumerate(_OTHER_WEEKDAYS) for word in others},
}
"""Days after Monday."""
