"""Internal. What is wrong or doubtful in the tables: in cells, in names, between cells, and in size."""
