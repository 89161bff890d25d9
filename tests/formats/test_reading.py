"""Files as people save them give the plan of the clean file, or a message with the cause."""

import gzip

import pytest

import seqmatch
from seqmatch import InputError
from support import DEPOT, folder

PLAN = [("Zoë", "Sort", "08:00", "12:30"), ("Zoë", "Customs", "12:30", "14:00"), ("Bob", "Sort", "12:30", "14:00")]


def plan_of(path, **options):
    return seqmatch.solve(seqmatch.read(path, **options)).assignments


def swapped(*pairs):
    def change(text):
        for old, new in zip(pairs[::2], pairs[1::2], strict=True):
            text = text.replace(old, new)
        return text

    return change


def lines(change):
    return lambda text: "".join(change(line) + "\n" for line in text.splitlines())


SAVED = {
    **{
        encoding: lambda text, e=encoding: text.encode(e) for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")
    },
    "gzip": lambda text: gzip.compress(text.encode()),
    "crlf": swapped("\n", "\r\n"),
    "cr": swapped("\n", "\r"),
    "semicolons": swapped(",", ";"),
    "tabs": swapped(",", "\t"),
    "sep line": lambda text: "sep=|\n" + text.replace(",", "|"),
    "quoted and spaced": lines(lambda line: " , ".join(f'"{cell}"' for cell in line.split(","))),
    "title": lambda text: "Week 12, depot\n\n,,\n" + text.replace("\n", "\n\n"),
    "columns reversed": lines(lambda line: ",".join(line.split(",")[::-1])),
    "extra column": lines(lambda line: f'"a, b",{line},'),
    "other names": swapped(
        "worker", "Employee", "job", "TASK", "start", "From", "end", "To (excl.)", "headcount", "Required"
    ),
    "header again": lambda text: text + text.partition("\n")[0],
    "decomposed and invisible": swapped("ë", "e\u0308", "Bob,1", "\u200bBOB\xa0,1"),
    "seconds": swapped(":00,", ":00:00,", "12:30", "12:29:59.999"),
    "am and pm": swapped("08:00", "8 AM", "12:30", "12.30 p.m.", "14:00", "2:00pm"),
    "dots": swapped(":", "."),
    "military": swapped(":", ""),
}


@pytest.mark.parametrize("way", SAVED)
def test_the_same_plan_however_it_is_saved(tmp_path, way):
    assert plan_of(folder(tmp_path, **{name: SAVED[way](text) for name, text in DEPOT.items()})) == PLAN


@pytest.mark.parametrize(
    "skills",
    [
        "worker,Sort,Customs\nZoë,x,X\nBob,✓,\n",
        "Skills of 2027\n,Customs,Sort\nZoë,yes,yes\nBob,no,1\n",
        "Team,Sort,Name,Customs\nEarly,2,Zoë,1\nLate,3,Bob,0\n",
        "job,Zoë,Bob\nSort,x,x\nCustoms,x,-\n",
    ],
)
def test_skills_as_a_matrix(tmp_path, skills):
    assert plan_of(folder(tmp_path, skills=skills)) == PLAN
    assert any("matrix" in note for note in seqmatch.read(tmp_path).notes)


def one_job(tmp_path, demand, availability=None, **options):
    folder(tmp_path, skills="worker,job\nA,S\n", demand=demand, availability=availability)
    solution = seqmatch.solve(seqmatch.read(tmp_path, **options))
    return [row[2:] for row in solution.assignments], solution.covered


@pytest.mark.parametrize(
    "demand",
    [
        "job,start,end\nS,2027-03-17 22:00,2027-03-18T06:00:00",
        "job,start,end\nS,17.03.2027 22:00,18.3.27 6:00",
        "job,start,end\nS,3/17/2027 10:00 PM,03/18/2027 6:00 AM",
        "job,start,end\nS,17/03/2027 22:00,06:00",
        'job,start,end\nS,"Wed, 17 Mar 2027 22:00","March 18, 2027 6 am"',
        "date,job,start,end\n2027-03-17,S,22:00,06:00",
        "Datum;job;von;bis\n17.03.2027;S;22:00;30:00",
        "job,start date,start time,end date,end time\nS,2027-03-17,22:00,2027-03-18,06:00",
        "job,Start date,End date\nS,2027-03-17 22:00,2027-03-18 06:00",
    ],
)
def test_dates(tmp_path, demand):
    assert one_job(tmp_path, demand) == ([("2027-03-17T22:00:00", "2027-03-18T06:00:00")], 8)


def test_day_or_month_is_asked_not_guessed(tmp_path):
    demand = "job,start,end\nS,03/04/2027 08:00,03/04/2027 09:00"
    with pytest.raises(InputError, match="--date-order"):
        one_job(tmp_path, demand)
    assert one_job(tmp_path, demand, date_order="mdy")[0][0][0] == "2027-03-04T08:00:00"


def test_a_night_with_a_clock_change_has_its_true_length(tmp_path):
    night = ("2027-03-28T00:00:00+01:00", "2027-03-28T04:00:00+02:00")
    assert one_job(tmp_path, "job,start,end\nS," + ",".join(night)) == ([night], 3)


def test_nights_wrap_and_the_day_start_is_told(tmp_path):
    demand, shift = "job,start,end\nS,01:00,02:00", "worker,start,end\nA,22:00,06:00"
    assert one_job(tmp_path, demand, shift) == ([("25:00", "26:00")], 1)
    assert "starts at 22:00" in seqmatch.read(tmp_path).notes[0]
    assert one_job(tmp_path, demand, shift, day_start="00:00") == ([("01:00", "02:00")], 1)
    (tmp_path / "availability.csv").unlink()
    assert one_job(tmp_path, "job,start,end\nS,16:00,00:00\nS,0:00,8:00") == (
        [("00:00", "08:00"), ("16:00", "24:00")],
        16,
    )


def test_weekdays_are_not_piled_onto_one_day(tmp_path):
    assert one_job(tmp_path, "day,job,start,end\nMon,S,8:00,9:00\nTue,S,8:00,9:00")[0] == [
        ("08:00", "09:00"),
        ("32:00", "33:00"),
    ]


def test_plain_numbers_stay_numbers(tmp_path):
    assert one_job(tmp_path, "job;start;end\nS;8,25;9,5") == ([(8.25, 9.5)], 1.25)
    assert one_job(tmp_path, "job,start,end\nS,1000,1230") == ([(1000, 1230)], 230)


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"demand": None}, "no demand table"),
        ({"demand": ""}, "demand.csv: it is empty"),
        ({"demand": "job,start\nSort,08:00"}, "row 1: no column is named end"),
        ({"demand": "Title\n\njob,start,end\nSort,08:00,l2:00"}, "demand.csv, row 4: end 'l2:00' is not a time"),
        ({"demand": "job,start,end\nSort,08:00,11:75"}, "'11:75' is not a time"),
        ({"demand": "job,start,end\nSort,08:00,08:00"}, "equals the start"),
        ({"demand": "job,start,end\nSort,08:00,12"}, "'12' is a plain number"),
        ({"demand": "job,start,end\nSort,2027-01-04 08:00,2027-01-04 09:00"}, "is a date"),
        ({"demand": "job,start,end\nSort,2027-02-30 08:00,09:00"}, "is no date"),
        ({"demand": "job,start,end,headcount\nSort,08:00,09:00,1.5"}, "headcount '1.5' must be a whole number"),
        ({"demand": "job;start;end;headcount\nSort;08:00;09:00;1.000"}, "thousands or a fraction"),
        ({"demand": "job,start,end,end\nSort,08:00,09:00,10:00"}, "two columns"),
        ({"skills": "worker,job,cost\nZoë,Sort,0,5"}, "more cells than the header"),
        ({"skills": "worker,job,cost\nZoë,Sort,nan"}, "cost 'nan' is not a number"),
        ({"skills": "worker,job,cost\nZoë,Sort,1\nzoë,Sort,2"}, "row 3: cost '2' differs"),
        ({"skills": 'worker,job,note\nZoë,Sort,"oops\nBob,Sort,'}, "row 2: a quote is not closed"),
        ({"skills": "worker,Sort\nZoë,x\nBob,maybe"}, "'maybe' is neither yes nor no"),
        ({"skills": "worker,job\nЗинаида,Sort".encode("cp1251")}, "--encoding"),
        ({"pins": "worker,job,start,end\nBobb,Sort,10:00,11:00"}, "pins.csv, row 2: worker 'Bobb'.*Did you mean 'Bob'"),
    ],
)
def test_bad_input_gets_file_row_value_and_remedy(tmp_path, tables, words):
    with pytest.raises(InputError, match=words):
        seqmatch.read(folder(tmp_path, **tables))


def test_several_faults_come_at_once(tmp_path):
    with pytest.raises(InputError, match=r"(?s)'much'.*'-1'.*'noonish'"):
        seqmatch.read(
            folder(
                tmp_path,
                skills="worker,job,cost\nZoë,Sort,much",
                demand="job,start,end,headcount\nSort,8:00,noonish,-1",
            )
        )


def test_likely_mistakes_are_warned_of(tmp_path):
    folder(
        tmp_path,
        demand="job,start,end,headcont\nSrot,08:00,09:00,2",
        availability=None,
        availabilty=DEPOT["availability"],
    )
    instance = seqmatch.read(tmp_path)
    assert "'headcont' was taken for headcount" in instance.warnings[0]
    assert "Did you mean 'Sort'" in instance.warnings[1]
    assert (instance.headcount.max(), instance.present.all()) == (2, False)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.cgp", b"900000000 900000000 9\n"),
        ("a.dat", b"Type = 1\nJobs = 99999999999\n"),
        ("a.sgr", b"$0\n999999999 999999999\n"),
        ("a.csv", b"period,worker,job" + b"\n" * 6_000_000),
        ("a.csv", b"period,worker,job\n" + b"".join(b"%d,w%d,j\n" % (t, t) for t in range(20_000))),
        ("a.csv.gz", gzip.compress(b"0" * 10**7) * 21),
    ],
    ids=range(6),
)
def test_sizes_past_a_limit_are_refused(tmp_path, name, content):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match="limit"):
        seqmatch.read(tmp_path / name)


def test_the_research_formats(tmp_path):
    files = {
        "a.sgr": "# two graphs\n$1\n3 1\nn a\nn b 0 0\nn x\ne b x\n$0\n3 2\nn a\nn b\nn x\ne a x 1\ne b x\n",
        "a.cgp": "2 1 2\n#Worker 0\n1\n0\n0\n#Worker 1\n1\n0\n1\n0\n",
        "a.dat": "# made up\nType = 1\nJobs = 1\n 0 2\nQualifications = 2\n0:\n1: 0\n",
    }
    for name, text in files.items():
        for path in (tmp_path / name, tmp_path / "no-ending"):
            path.write_text(text)
            assert plan_of(path) in ([("b", "x", 0, 2)], [("1", "0", 0, 2)])
        (tmp_path / name).write_text(text.rstrip()[:-1] + "ghost\n")
        with pytest.raises(InputError, match=rf"line {text.count(chr(10))}: .*'ghost'"):
            seqmatch.read(tmp_path / name)


def test_a_date_column_that_lost_its_format(tmp_path):
    path = folder(tmp_path, demand="job,date,start,end\nSort,46463,08:00,09:00\n", availability=None)
    assert plan_of(path)[0].start.startswith("2027-03-17")


def test_a_skills_list_that_lacks_a_column_is_no_matrix(tmp_path):
    with pytest.raises(InputError, match="no column is named worker"):
        seqmatch.read(folder(tmp_path, skills="job,cost\nSort,1\nCustoms,2\n"))


def test_a_footnote_among_numbered_periods_gets_a_warning(tmp_path):
    (tmp_path / "edges.csv").write_text("period,worker,job\n2,a,x\n1,a,y\nexported by the office,,\n")
    (warning,) = seqmatch.read(tmp_path / "edges.csv").warnings
    assert "row 4" in warning
    assert "first appearance" in warning


def test_spaces_after_a_name_in_cgp(tmp_path):
    (tmp_path / "a.cgp").write_text("# name of worker 0: Ann \n1 1 1 \n1\n0\n")
    assert seqmatch.read(tmp_path / "a.cgp").workers == ("Ann",)
