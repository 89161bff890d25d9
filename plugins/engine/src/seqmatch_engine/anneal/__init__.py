"""The lifeline relaxation, smoothed by a heat. Start reading at `schedules.py`."""
