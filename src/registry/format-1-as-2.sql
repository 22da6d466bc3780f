-- Lets the queries of format 2 read a registry of format 1. What is temporary hides its namesake, is never written
-- to the file, and goes with the transaction.

CREATE TEMP VIEW version AS SELECT *, NULL AS provenance, '' AS other_names FROM main.version;
CREATE TEMP VIEW publisher_name (publisher, name) AS SELECT 0, '' WHERE 0;
