"""Who the students are: their ids, and their lines in a roster or a gradebook."""
