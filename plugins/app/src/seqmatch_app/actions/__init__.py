"""What the planner can do. An action takes the work as it stands, and gives the next step."""
