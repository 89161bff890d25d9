import pytest

import seqmatch

roster = seqmatch.Instance.from_roster


@pytest.fixture
def show(browser, tmp_path):
    """Opens the page of a plan in Chromium. It must raise no error, and ask for nothing else."""
    page, trouble = browser.new_page(), []
    page.on("pageerror", trouble.append)
    page.on("request", lambda request: "plan.html" in request.url or trouble.append(request.url))

    def shown(plan, **settings):
        seqmatch.write(plan, tmp_path / "plan.html", **settings)
        page.goto((tmp_path / "plan.html").as_uri())
        return page

    yield shown
    page.close()
    assert trouble == []


@pytest.fixture(scope="session")
def week():
    """Forty people work three shifts round the clock, from Monday to Wednesday. O'Neil is off on Tuesday."""
    jobs = [f"Station number {number}" for number in range(12)]
    people = ["Zoë O'Neil", *(f"Person {number}" for number in range(1, 40))]

    def at(hours):
        return f"2027-03-{1 + hours // 24:02} {hours % 24:02}:00"

    shifts = [
        (person, at(24 * day + 6 + 8 * (number % 3)), at(24 * day + 14 + 8 * (number % 3)))
        for day in range(3)
        for number, person in enumerate(people)
        if (day, number) != (1, 0)
    ]
    instance = roster(
        skills=[(person, job) for person in people for job in jobs],
        demand=[(job, at(6), at(78)) for job in jobs],
        availability=shifts,
        jobs=[{"job": job, "location": "Dock" if number < 3 else "Hall"} for number, job in enumerate(jobs)],
    )
    return seqmatch.solve(instance, "greedy")


@pytest.fixture(scope="session")
def sick_call():
    """Ben sorts, Chen is idle, and Dee does customs. From 11:00 Ben is absent, and Chen takes over."""
    day = roster(
        skills=[("Ben", "Sort"), ("Chen", "Sort"), ("Dee", "Customs")],
        demand=[("Sort", "08:00", "14:00"), ("Customs", "08:00", "15:00")],
        availability=[(name, "08:00", "14:00") for name in ("Ben", "Chen", "Dee")],
    )
    published = [("Ben", "Sort", "08:00", "14:00"), ("Dee", "Customs", "08:00", "14:00")]
    return seqmatch.solve(day, "highs", published=published, now="11:00", absent=["Ben"])
