"""A plan laid out for people: by days, with short names and the cover of each job."""
