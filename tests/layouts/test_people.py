"""Who is who, and who can do what."""

import pandas as pd
import pytest

import seqmatch
from seqmatch import InputError

DEMAND = 'job,start,end\nTill,09:00,17:00\nBar,09:00,17:00\n"Floor, upper",09:00,17:00'


@pytest.mark.parametrize(
    "skills",
    [
        "name,skills\nIra,Till; Bar\nJon,Till",
        'name,skills\nIra,"Till, Bar"\nJon,Till',
        'name,can do\nIra,"Till\nBar"\nJon,Till',
        "name,roles\nIra,Till / Bar\nJon,Till",
        "name,roles\nIra,Till and Bar\nJon,Till",
        "name,skills\nIra,\"['Till', 'Bar']\"\nJon,['Till']",
        "name,skills\nIra,Till (2); Bar (1)\nJon,Till (3); Bar (0)",
        "name,skills\nIra,Till,Bar\nJon,Till",
        "name,Skill 1,Skill 2\nIra,Till,Bar\nJon,Till,",
        "name,Primary role,Other skills\nIra,Till,Bar\nJon,Till,",
        "name,role,skill\nIra,Till,Bar\nJon,Till,",
        "name,skill\nIra,Till\n,Bar\nJon,Till",
        "job,staff\nTill,Ira; Jon; Ira\nBar,Ira",
    ],
)
def test_several_skills(read, skills):
    roster = read({"skills": skills, "demand": "job,start,end\nTill,09:00,17:00\nBar,09:00,17:00"})
    assert roster.skills == {"Ira": {"Till", "Bar"}, "Jon": {"Till"}}
    assert roster.warnings == ""


def test_a_job_with_a_comma_in_a_list_of_skills(read):
    roster = read({"skills": 'name,skills\nIra,"Floor, upper, Bar"\nJon,Till', "demand": DEMAND})
    assert roster.skills == {"Ira": {"Floor, upper", "Bar"}, "Jon": {"Till"}}


def test_a_comma_that_may_be_part_of_a_name_is_named(read):
    roster = read({"skills": 'worker,job\nIra,"Till, back"\nJon,Bar\nKit,"Floor, upper"', "demand": DEMAND})
    assert "'Till, back' was read as several skills" in roster.warnings


def test_a_cost_stays_with_its_own_skill(read):
    roster = read({"skills": "worker,job,cost,role\nIra,Till,2,Bar\nIra,Bar,3,Bar", "demand": DEMAND})
    assert sorted(roster.instance.skill_costs) == [2, 3]


MORNING = "09:00-13:00"
AFTERNOON = "13:00-17:00"


def shifts(header, first, second):
    return f"{header},start,end\n{first},09:00,13:00\n{second},13:00,17:00"


@pytest.mark.parametrize(
    ("sheets", "names"),
    [
        (
            {"skills": "staff no,name,job\n7,Ira,Till\n8,Jon,Till", "shifts": shifts("employee", 7, 8)},
            ["Ira", "Jon"],
        ),
        (
            {"skills": "employee id,job\n7,Till\n8,Till", "shifts": shifts("name,employee id", "Ira,7", "Jon,8")},
            ["7", "8"],
        ),
        (
            {"Staff": "ID,Name\nE1,Ira\nE2,Jon", "shifts": shifts("staff id", "E1", "E2")},
            ["Ira", "Jon"],
        ),
        (
            {"skills": "id,name,job\n7,Sam,Till\n8,Sam,Till", "shifts": shifts("id,name", "7,Sam", "8,Sam")},
            ["Sam (7)", "Sam (8)"],
        ),
        (
            {"skills": "id,name,job\n1,Ira,Till\n2,Ira,Bar\n3,Jon,Till", "shifts": shifts("id,name", "1,Ira", "2,Jon")},
            ["Ira", "Jon"],
        ),
        (
            {
                "skills": "First name,Last name,Job\nSam,Reed,Till\nSam,Vale,Till",
                "shifts": shifts("Employee", '"Reed, Sam"', "Sam Vale"),
            },
            ["Sam Reed", "Sam Vale"],
        ),
        (
            {
                "skills": "worker,job\nSam Reed,Till\nSam Vale,Till",
                "rota": "Surname,Forename,09:00-13:00,13:00-17:00\nReed,Sam,x,\nVale,Sam,,x",
            },
            ["Sam Reed", "Sam Vale"],
        ),
        (
            {"skills": "Name,Surname,Job\nIra,Reed,Till\nJon,Vale,Till", "shifts": shifts("Name", "Ira", "Jon Vale")},
            ["Ira", "Jon"],
        ),
    ],
)
def test_one_name_for_each_person(read, sheets, names):
    roster = read({"demand": "job,start,end\nTill,09:00,17:00"} | sheets)
    assert roster.there == dict(zip(names, [MORNING, AFTERNOON], strict=True))
    assert roster.warnings == ""


def test_a_name_that_two_people_have_is_refused(read):
    with pytest.raises(InputError, match=r"row 2: 'Sam' could be 'Sam \(7\)' and 'Sam \(8\)'"):
        read({"skills": "staff id,name,job\n7,Sam,Till\n8,Sam,Bar", "shifts": shifts("name", "Sam", "Sam")})


@pytest.mark.parametrize("rows", [("staff id,name", "7,Ira", "8,Ira"), ("name,surname", "Ira,Reed", "Ira,Vale")])
def test_two_people_whom_skills_has_as_one_are_named(read, rows):
    roster = read({"demand": "job,start,end\nTill,09:00,17:00", "shifts": shifts(*rows)})
    assert "were read as one worker" in roster.warnings


def test_data_frames_take_the_same_layouts():
    instance = seqmatch.Instance.from_roster(
        skills=pd.DataFrame({"name": ["Ira", "Jon"], "skills": ["Till; Bar", "Till"]}),
        demand=pd.DataFrame(
            {"Till": [1, 1], "Bar": [0, 1]}, index=pd.date_range("2027-03-15 09:00", periods=2, freq="h", name="time")
        ),
        availability=pd.DataFrame({"Mon": ["9-11", "10-11"], "Tue": ["off", None]}, index=["Ira", "Jon"]),
    )
    solution = seqmatch.solve(instance, "sweep")
    assert (solution.covered, solution.short, instance.warnings) == (3, 0, ())


def test_numbers_as_names_and_jobs_are_no_ids_and_no_counts(read):
    roster = read(
        {"skills": "id,Employee,Skill\n1,2,101\n2,2,102\n3,1,101", "demand": "Skill,start,end\n101,8,9\n102,8,9"}
    )
    assert roster.skills == {"2": {"101", "102"}, "1": {"101"}}
    assert roster.instance.headcount.tolist() == [[1, 1]]
