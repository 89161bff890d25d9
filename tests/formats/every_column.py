"""Two rosters that between them fill every column of the schema, and name every setting."""
# ruff: noqa: E501

import csv
import re

from seqmatch.plugin import Table, read_roster

DAY = {
    "skills": """worker,job,cost,level,valid_from,valid_until
        Zoë,Sort,0.5,,,
        Zoë,Load,,,,
        Zoë,"First aid, adult",,,,
        Zoë,Keys,,,,
        =Bob,Sort,,trainee,{0 10},
        =Bob,Scan,,,{0 12},{0 13}
        12,Sort,,,,
        12,Scan,,,,
        12,Load,-1,,,
        12,Keys,,,,""",
    "demand": """job,start,end,headcount,priority,spare,skill,volume
        Sort,{0 08},{0 16},2,high,1,,
        Sort,{1 08},{1 14},1,,,,
        Vault,{0 10},{0 12},1,,,Load; Keys,
        Lane,{0 12},{0 14},0,,,,
        inbound,{1 08},{1 10},,,,,900""",
    "availability": """worker,start,end,break
        Zoë,{0 08},{0 16},0:30
        Zoë,{1 08},{1 14},
        =Bob,{0 08},{0 16},
        =Bob,{1 08},{1 14},
        12,{0 08},{0 16},""",
    "absence": "worker,start,end\n12,{0 15},{0 16}",
    "pins": "worker,job,start,end\n12,Sort,{0 08},{0 09}",
    "workers": "worker,change_cost,call_cost\n12,2,2.5",
    "jobs": """job,change_cost,shortest,longest,rest,most,group,location,priority,tags,crowding_cost,skill,rate,stream,share
        Sort,3,0:30,5:00,1:00,6:00,Belts,Hall,2,"=heavy, 007",,,,,
        Lane,,,,,,,Hall,,,1.5,Scan,,,
        Vault,,,,,,,Dock,,,,,,,
        Load,,,,,,,Dock,,=heavy,,,100,inbound,30%""",
    "boundaries": "time,weight\n{0 11},0.25",
    "travel": "from,to,length\nHall,Dock,0:30",
    "breaks": """worker,shift_over,length,earliest,latest,unpaid,in_total,start,end
        ,5:00,0:15,1:00,3:00,yes,,,
        ,7:00,0:45,5:00,7:00,,yes,,
        =Bob,,0:30,{1 11},{1 13},yes,,,
        12,,,,,,,{0 12},{0 13}""",
    "limits": "on,longest,pause,most,fair_within\n=heavy,3:00,0:30,7:00,yes\nwork,,,,2:00",
    "stint_costs": "job,length,stints,cost\nSort,0:30,,4\nSort,2:00,,0\nLoad,,2,1.5",
    "presence": """on,needs,count,start,end,priority
        Hall,"First aid, adult; Keys",2,{0 10},{0 12},3
        work,Load,,,,""",
    "settings": """name,value
        return_cost,2
        idle_cost,0.5
        shortage_cost,40
        objective,switches
        step,15 min
        shortest,1:00
        longest,4:00
        rest,0:15
        call_cost,1
        deviation_cost,3
        notify_cost,5
        time_zone,Europe/London""",
}

ROTA = {
    "skills": "worker,job,valid_until\nZoë,Sort,\n=Bob,Sort,{1 12}\n12,Sort,",
    "demand": "job,start,end\nSort,{0 08},{0 16}\nSort,{1 08},{1 14}",
    "availability": "worker,start,end,cost\nZoë,{0 06},{1 20},\n=Bob,{0 09},{0 18},2.5\n=Bob,{1 09},{1 18},",
    "absence": "worker,start,end\nZoë,{1 06},{1 20}",
    "shifts": "worker,start,end,break\n12,{0 07},{0 15},0:30",
    "breaks": "worker,start,end,unpaid\n12,{0 13},{0 14},yes",
    "contracts": """worker,shortest_shift,longest_shift,starts,shift_types,rest,days_in_a_row,least_hours,most_hours,most_days,per,wage
        ,4:00,9:00,"06:00-10:00, 14:00, 20:00-00:00",,11:00,5,,40,5,,12.6
        =Bob,,,,"09:00-17:00, 22:00-06:00",26:00,,7.5,,,plan,""",
}

NIGHT = {
    "skills": "worker,job\nZoë,Sort\n12,Sort",
    "demand": "job,start,end,headcount\nSort,22:00,06:00,2\nSort,12:00,13:00,1",
    "availability": "worker,start,end\nZoë,22:00,06:00\n12,12:00,13:00",
    "minimum": "start,end,size\n02:00,03:00,1",
    "settings": "name,value\nmin_size,1\nday_start,11:00",
}

ROSTERS = {"day": DAY, "rota": ROTA, "night": NIGHT}
TIMES = {
    "date": lambda day, hour: f"2027-03-{17 + day} {hour:02}:00",
    "offset": lambda day, hour: f"2027-03-{27 + day}T{hour:02}:00+0{1 + day}:00",
    "weekday": lambda day, hour: f"{['Sat', 'Sun'][day]} {hour:02}:00",
    "clock": lambda day, hour: f"{24 * day + hour:02}:00",
}


def rows_of(tables, kind="date"):
    """{0 08} stands for 08:00 on the first day."""

    def rows(text):
        timed = re.sub(r"\{(\d) (\d\d)\}", lambda found: TIMES[kind](int(found[1]), int(found[2])), text)
        return list(csv.reader(line.strip() for line in timed.splitlines()))

    return {name: rows(text) for name, text in tables.items()}


def read_rows(tables, **options):
    plain = {name: Table(name, rows, range(1, len(rows) + 1), delimiter=",") for name, rows in tables.items()}
    return read_roster("roster", plain, **options)


def read_texts(kind="date", **tables):
    return read_rows(rows_of(tables, kind))
