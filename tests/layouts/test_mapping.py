"""A mapping says how sheets are laid out: whole or in part, for this week and the next."""

import random
from textwrap import dedent

import pytest

import seqmatch
from layouts.rotas import LEGEND, SAME_HOURS, USUAL, Read, sheets_of, survey_of
from seqmatch import InputError
from seqmatch._plugins.registry import Registry
from seqmatch.plugin import hookimpl
from support import cli

ROTA = "Name,Mon,Tue\nIra,9-17,\nJon,13-20,9-17"
DAILY = "job,start,end\nTill,08:00,20:00"


def block(sheet, **keys):
    return "\n".join(["[[block]]", f'sheet = "{sheet}"', *(f"{key} = {value}" for key, value in keys.items())]) + "\n"


@pytest.mark.parametrize("layout", SAME_HOURS)
def test_the_written_mapping_reads_the_same(layout):
    first = survey_of(SAME_HOURS[layout])
    again = survey_of(SAME_HOURS[layout], first.mapping)
    assert (Read(again.instance).there, again.warnings) == (USUAL, ())
    assert [block[:4] for block in sorted(again.blocks)] == [block[:4] for block in sorted(first.blocks)]


ODD_SHAPES = {
    "two lists side by side": (
        {"Rota": "Name,Day,From,To,,Name,Day,From,To\nIra,Mon,9,17,,Jon,Mon,13,20\n,,,,,Jon,Tue,9,17"},
        block("Rota", grid='{ "A:I" = "worker, date, start, end, ignore" }', rows='{ 1 = "heading" }'),
    ),
    "a role under each shift": (
        {"Rota": "Name,Mon,Tue\nIra,9-17,off\n,Till,\nJon,13-20,9-17\n,Till,Bar"},
        block("Rota", grid='{ "B:" = "shift / ignore" }'),
    ),
    "hours under each name": (
        {"Rota": "Mon,Tue\nIra,Jon\n9-17,9-17\nJon,\n13-20,"},
        block("Rota", rows='{ 1 = "date" }', grid='{ "A:B" = "worker / shift" }'),
    ),
    "as it was clocked": (
        {"Rota": "Name,Day,Start,End,A,B\nIra,Mon,8,9,9,17\nJon,Mon,8,9,13,20\nJon,Tue,8,9,9,17"},
        block("Rota", columns='{ E = "start", F = "end", Start = "ignore", End = "ignore" }'),
    ),
    "a language that we lack": (
        {"Työvuorot": "Nimi,ma,ti\nIra,aamu,vapaa\nJon,ilta,aamu"},
        block("Työvuorot", table='"availability"', words='{ ma = "Mon", ti = "Tue", vapaa = "off" }')
        + '[codes]\naamu = "09:00-17:00"\nilta = "13:00-20:00"',
    ),
    "other names for people": (
        {"Rota": "Name,Mon,Tue\nI.V.,9-17,\nJonny,13-20,9-17"},
        block("Rota", words='{ "I.V." = "Ira", Jonny = "Jon" }'),
    ),
    "a day in a cell of the title": (
        {
            "A": "printed,16/03/2027,for,15/03/2027\nwho,when\nIra,9-17\nJon,13-20",
            "B": "printed,1/3/2027,for,16/03/2027\nwho,when\nJon,9-17",
        },
        block("?", table='"availability"', fixed='{ date = "=D1" }'),
    ),
    "all tables on one sheet": (
        {
            "skills": None,
            "demand": None,
            "All": "Staff\nName,Role\nIra,Till\nJon,Till\nNeeds\nJob,Date,Start,End\nTill,2027-03-15,08:00,20:00\n"
            "Till,2027-03-16,08:00,20:00\n" + ROTA,
        },
        block("All", table='"skills"', range='"A2:B4"')
        + block("All", table='"demand"', range='"A6:D8"')
        + block("All", table='"availability"', range='"A9:"'),
    ),
    "a second version to ignore": (
        {"Rota": ROTA, "Schedule": "Name,Mon\nIra,1-2"},
        block("Schedule", table='"ignore"'),
    ),
    "numbers for free and busy": (
        {"Rota": "Name,Day,09:00-13:00,13:00-17:00,17:00-20:00\nIra,Mon,2,2,3\nJon,Mon,3,2,2\nJon,Tue,2,2,3"},
        block("Rota", words='{ 2 = "yes", 3 = "no" }'),
    ),
    "names in the cells, with a word before": (
        {"Rota": "Date,Early,Late\n2027-03-15,Ira,Jon\n2027-03-16,Jon,nobody"},
        block("Rota", words='{ nobody = "" }') + '[codes]\nEarly = "9-17"\nLate = "13-20"',
    ),
}


@pytest.mark.parametrize("shape", ODD_SHAPES)
def test_a_short_mapping_reads_an_odd_shape(shape):
    sheets, mapping = ODD_SHAPES[shape]
    found = survey_of(sheets, mapping)
    assert (found.faults, found.warnings) == ((), ())
    assert Read(found.instance).there == USUAL


def test_a_partial_mapping_leaves_the_rest_to_the_recognisers():
    sheets = {"Rota": "Name,Max weight,Mon,Tue\nIra,20,D,\nJon,25,L,D", "Key": LEGEND}
    assert "Max weight" in survey_of(sheets).warnings[0]
    found = survey_of(sheets, block("Rota", columns='{ "Max weight" = "ignore" }'))
    assert (Read(found.instance).there, found.warnings) == (USUAL, ())


def test_a_mapping_serves_next_week():
    this_week = {"Rota 8 March": 'Who,Pal,Mon 08/03,Tue 09/03\nKit,Jon,D,L\n"D = 9-17, L = 13-20"'}
    mapping = survey_of(this_week, block("Rota 8 March", columns='{ Pal = "ignore" }')).mapping
    next_week = """
        A new title
        Who,Pal,Mon 15/03,Tue 16/03,Wed 17/03
        Ira,Kit,D,,
        Back office,,,,
        Jon,Kit,L,D,
        Kit,Ira,,,D
        Total,,2,1,1
        "D = 9-17, L = 13-20"
        """
    found = survey_of({"Rota 15 March": next_week}, mapping)
    assert (Read(found.instance).there, found.warnings) == (USUAL | {"Kit": "17.3 09:00-17:00"}, ())


def test_columns_that_have_moved_are_found_by_their_headings():
    mapping = survey_of({"Rota": "Name,Day,Alpha,Omega\nIra,Mon,09:00,17:00"}).mapping
    found = survey_of({"Rota": "Omega,Phone,Name,Day,Alpha\n17:00,5550100,Ira,Mon,09:00"}, mapping)
    assert (Read(found.instance).there, found.warnings) == ({"Ira": USUAL["Ira"]}, ())


def test_a_grid_that_has_moved_is_not_misread():
    mapping = survey_of({"Rota": "Name,Mon,Tue,Total\nIra,9-17,,8"}).mapping
    found = survey_of({"Rota": "Name,Team,Mon,Tue,Total\nIra,Red,9-17,9-17,8"}, mapping)
    assert "'Team' is no day" in found.faults[0]


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        ("sheet = Rota", "A mapping is TOML"),
        ('[block]\nsheet = "Rota"', "double brackets"),
        (block("Rota", tabel='"demand"'), "Did you mean 'table'"),
        (block("Rota", table='"rota"'), "'rota' is no table"),
        (block("Rota", range='"9A"'), "'9A' is no range"),
        (block("Rota", columns='{ A = "wroker" }'), "Did you mean 'worker'"),
        (block("Rota", rows='{ top = "date" }'), "'top' is no rows"),
        (block("Rota", columns='["worker"]'), "pairs in braces"),
    ],
)
def test_a_faulty_mapping_is_refused_with_a_remedy(mapping, words):
    with pytest.raises(InputError, match=words):
        survey_of({"Rota": ROTA}, mapping)


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        (block("Rotta", table='"ignore"'), "there is no sheet 'Rotta'"),
        (block("Rota", columns='{ Team = "ignore" }'), "names a column 'Team'"),
        (block("Rota", table='"availability"', range='"A1:C2"'), "row 3 is in no block"),
        (block("Rota", grid='{ B = "shift" }'), "column C"),
    ],
)
def test_what_a_mapping_misses_is_named(mapping, words):
    assert words in " ".join(survey_of({"Rota": ROTA}, mapping).warnings)


def test_an_empty_sheet_that_a_mapping_names():
    assert "is empty" in survey_of({"Rota": ""}, block("Rota", table='"availability"')).warnings[0]


def test_an_absurd_result_rejects_its_mapping():
    sheets = {"Rota": "Name,From,To\nIra,09:00,23:59", "demand": DAILY}
    found = survey_of(sheets, block("Rota", columns='{ C = "worker", A = "ignore", B = "slot" }'))
    assert "'23:59' is no name for a worker" in found.faults[0]


def test_a_reading_is_corrected_by_pointing():
    sheets = {"Sheet9": "Crew,Who,one,two\nRed,Ira,X,-\nRed,Jon,13-20,X"}
    mapping = ""
    for cells, meaning in [("", "availability"), ("C1", "Mon"), ("D1", "Tue"), ("C2", "09:00-17:00"), ("A", "ignore")]:
        found = survey_of(sheets, mapping)
        assert meaning in found.choices("Sheet9", cells) or len(cells) == 2
        mapping = found.corrected("Sheet9", cells, meaning)
    found = survey_of(sheets, mapping)
    assert (Read(found.instance).there, found.warnings, mapping.count("[[block]]")) == (USUAL, (), 1)


def test_any_correction_gives_a_roster_or_our_own_error():
    outcomes = set()
    for seed in range(60):
        rng = random.Random(seed)
        sheets = SAME_HOURS[rng.choice(list(SAME_HOURS))]
        mapping = ""
        for _ in range(3):
            found = survey_of(sheets, mapping)
            outcomes.add(found.instance is None)
            sheet, cells = rng.choice(list(sheets)), rng.choice(["", "A2:C3", "A", "B", "B:C", "1", "2", "3", "B2"])
            if choices := list(found.choices(sheet, cells)):
                mapping = found.corrected(sheet, cells, rng.choice(choices))
    assert outcomes == {True, False}


def written(folder, sheets):
    folder.mkdir()
    for title, text in sheets_of(sheets).items():
        (folder / f"{title}.csv").write_text(dedent(text), encoding="utf-8")
    return folder


def test_a_refusal_leads_to_a_mapping_that_mends_it(tmp_path):
    roster = written(tmp_path / "roster", {"Rota": "Name,Mon,Tue\nIra,D,\nJon,13-20,D"})
    with pytest.raises(InputError, match="mapping"):
        seqmatch.read(roster)

    path = tmp_path / "week.mapping.toml"
    assert "Still refused" in cli("convert", roster, path).stderr
    path.write_text(path.read_text(encoding="utf-8") + '\n[codes]\nD = "9-17"\n', encoding="utf-8")
    assert cli("convert", roster, tmp_path / "plain.json", "--mapping", path, "--strict").returncode == 0

    path.rename(roster / "mapping.toml")
    assert Read(seqmatch.read(roster)).there == USUAL
    assert seqmatch.survey(roster, mapping="").instance is None


def test_a_mapping_beside_a_workbook(tmp_path, from_workbook):
    (tmp_path / "roster.mapping.toml").write_text('[codes]\nD = "9-17"', encoding="utf-8-sig")
    assert from_workbook({"Rota": "Name,Mon,Tue\nIra,D,\nJon,13-20,D"}).there == USUAL


def test_a_plugin_proposes_a_mapping_and_the_user_has_the_last_word(tmp_path):
    class Acme:
        def propose(self, sheet):
            return block(sheet.title, table='"ignore"') if sheet.table.rows[0][0] == "ACME" else ""

        @hookimpl
        def seqmatch_layouts(self):
            return {"acme": self}

    roster = written(tmp_path / "roster", {"Rota": f"ACME\n{ROTA}"})
    assert Read(seqmatch.read(roster, plugins=[Acme()])).there != USUAL
    assert Read(seqmatch.read(roster, plugins=[Acme()], mapping=block("Rota"))).there == USUAL


def test_without_the_plugin_plain_tables_are_read_and_a_grid_names_it(monkeypatch):
    monkeypatch.setattr("seqmatch_formats.Layouts.missing", lambda _: "not here", raising=False)
    monkeypatch.setattr("layouts.rotas.registry", lambda: Registry(kinds=["layout"]))
    assert survey_of({"availability": "worker,start,end\nIra,2027-03-15 09:00,17:00"}).warnings == ()
    assert "seqmatch-formats" in survey_of({"Rota": ROTA}).warnings[0]
    with pytest.raises(InputError, match="seqmatch-formats"):
        seqmatch.Instance.from_roster([("Ira", "Till")], [("Till", 9, 17)], {"Name": ["Ira"], "Mon": ["9-17"]})
