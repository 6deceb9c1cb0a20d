-- agrawal/query-1.orthant
-- Not checked by this statement:
--   no decimal overflows
SELECT "product", EXTRACT(QUARTER FROM "date") AS "quarter", SUM("sales") AS "total"
FROM "pos"
WHERE "date" >= DATE '1995-01-01' AND "date" < DATE '1996-01-01'
GROUP BY "product", EXTRACT(QUARTER FROM "date");

-- agrawal/query-2.orthant
-- Not checked by this statement:
--   no decimal overflows
SELECT
  "product",
  CAST(SUM(CASE WHEN "date" >= DATE '1995-01-01' AND "date" < DATE '1996-01-01' THEN "sales" END)
      - SUM(CASE WHEN "date" >= DATE '1994-01-01' AND "date" < DATE '1995-01-01'
        THEN "sales" END) AS DOUBLE PRECISION)
    / NULLIF(CAST(SUM(CASE WHEN "date" >= DATE '1994-01-01' AND "date" < DATE '1995-01-01'
        THEN "sales" END) AS DOUBLE PRECISION),
      0) AS "growth"
FROM "pos"
WHERE "supplier" = 'Ace' AND DATE_TRUNC(MONTH, "date") IN (DATE '1994-01-01', DATE '1995-01-01')
GROUP BY "product";

-- agrawal/query-3.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   at most one month
--   no decimal overflows
WITH "#by_product_month" AS (
  SELECT "product", DATE_TRUNC(MONTH, "date") AS "month", SUM("sales") AS "total"
  FROM "pos"
  GROUP BY "product", DATE_TRUNC(MONTH, "date")
  OFFSET 0 ROWS
), "#by_product_category" AS (
  SELECT "product", "category"
  FROM "products"
  GROUP BY "product", "category"
  OFFSET 0 ROWS
), "#with_sum_total" AS (
  SELECT
    "#by_product_month"."product",
    "#by_product_month"."month",
    CAST("#by_product_month"."total" AS DOUBLE PRECISION)
      / NULLIF(CAST(SUM("#by_product_month"."total")
          OVER (PARTITION BY "#by_product_category"."category",
            "#by_product_month"."month") AS DOUBLE PRECISION),
        0) AS "share",
    DATE '1994-10-01' AS "at_month"
  FROM "#by_product_month"
  LEFT JOIN "#by_product_category"
    ON "#by_product_month"."product" IS NOT DISTINCT FROM "#by_product_category"."product"
  OFFSET 0 ROWS
)
SELECT
  "#with_sum_total"."product",
  "#with_sum_total"."share" - "#with_sum_total_2"."share" AS "change"
FROM "#with_sum_total"
LEFT JOIN "#with_sum_total" AS "#with_sum_total_2"
  ON "#with_sum_total"."product" IS NOT DISTINCT FROM "#with_sum_total_2"."product"
  AND "#with_sum_total"."at_month" = "#with_sum_total_2"."month"
  AND "#with_sum_total_2"."month" IS NOT NULL
WHERE "#with_sum_total"."month" = DATE '1995-12-01';

-- agrawal/query-4.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   no decimal overflows
WITH "#by_product_category" AS (
  SELECT "product", "category"
  FROM "products"
  GROUP BY "product", "category"
  OFFSET 0 ROWS
), "#by_category_supplier" AS (
  SELECT "#by_product_category"."category", "pos"."supplier", SUM("pos"."sales") AS "total"
  FROM "pos"
  LEFT JOIN "#by_product_category"
    ON "pos"."product" IS NOT DISTINCT FROM "#by_product_category"."product"
  WHERE "pos"."date" >= DATE '1994-01-01' AND "pos"."date" < DATE '1995-01-01'
  GROUP BY "#by_product_category"."category", "pos"."supplier"
), "#ranked" AS (
  SELECT
    "category",
    "supplier",
    "total",
    ROW_NUMBER()
      OVER (PARTITION BY "category" ORDER BY "total" DESC NULLS LAST,
        STRINGTOUTF8("supplier") NULLS LAST) AS "place"
  FROM "#by_category_supplier"
)
SELECT "category", "supplier", "total"
FROM "#ranked"
WHERE "place" <= 5;

-- agrawal/query-5.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   at most one month
--   no decimal overflows
WITH "#by_product_category" AS (
  SELECT "product", "category"
  FROM "products"
  GROUP BY "product", "category"
  OFFSET 0 ROWS
), "#by_month_category_product" AS (
  SELECT
    DATE_TRUNC(MONTH, "pos"."date") AS "month",
    "#by_product_category"."category",
    "pos"."product",
    SUM("pos"."sales") AS "total"
  FROM "pos"
  LEFT JOIN "#by_product_category"
    ON "pos"."product" IS NOT DISTINCT FROM "#by_product_category"."product"
  WHERE "pos"."date" >= DATE '1995-12-01' AND "pos"."date" < DATE '1996-01-01'
    OR "pos"."date" >= DATE '1995-11-01' AND "pos"."date" < DATE '1995-12-01'
  GROUP BY DATE_TRUNC(MONTH, "pos"."date"), "#by_product_category"."category", "pos"."product"
  OFFSET 0 ROWS
), "#ranked" AS (
  SELECT
    "category",
    "product",
    "total",
    ROW_NUMBER()
      OVER (PARTITION BY "category" ORDER BY "total" DESC NULLS LAST,
        STRINGTOUTF8("product") NULLS LAST) AS "place"
  FROM "#by_month_category_product"
  WHERE "month" = DATE '1995-11-01'
  OFFSET 0 ROWS
)
SELECT
  "#by_month_category_product"."category",
  "#by_month_category_product"."product",
  "#by_month_category_product"."total"
FROM "#by_month_category_product"
JOIN "#ranked"
  ON "#by_month_category_product"."category" IS NOT DISTINCT FROM "#ranked"."category"
  AND "#by_month_category_product"."product" IS NOT DISTINCT FROM "#ranked"."product"
WHERE "#by_month_category_product"."month" = DATE '1995-12-01' AND "#ranked"."place" <= 1;

-- agrawal/query-6.orthant
-- Not checked by this statement:
--   no decimal overflows
WITH "#top" AS (
  SELECT "product"
  FROM "pos"
  WHERE "date" >= DATE '1995-11-01' AND "date" < DATE '1995-12-01'
  GROUP BY "product"
  ORDER BY SUM("sales") DESC NULLS LAST, STRINGTOUTF8("product") NULLS LAST
  LIMIT 1
)
SELECT "pos"."supplier"
FROM "pos"
JOIN "#top" ON "pos"."product" IS NOT DISTINCT FROM "#top"."product"
WHERE "pos"."date" >= DATE '1995-12-01' AND "pos"."date" < DATE '1996-01-01'
GROUP BY "pos"."supplier";

-- agrawal/query-7.orthant
-- Not checked by this statement:
--   no decimal overflows
WITH "#by_supplier_product_year" AS (
  SELECT "supplier", "product", EXTRACT(YEAR FROM "date") AS "year", SUM("sales") AS "total"
  FROM "pos"
  WHERE "date" >= DATE '1990-01-01' AND "date" < DATE '1996-01-01'
  GROUP BY "supplier", "product", EXTRACT(YEAR FROM "date")
), "#derived" AS (
  SELECT "supplier", "product", "year", "total", "year" - 1 AS "at_year"
  FROM "#by_supplier_product_year"
  OFFSET 0 ROWS
), "#by_supplier_product" AS (
  SELECT
    "#derived"."supplier",
    COUNT(CASE WHEN "#derived"."total" > "#derived_2"."total" THEN 1 END) AS "good_years"
  FROM "#derived"
  LEFT JOIN "#derived" AS "#derived_2"
    ON "#derived"."supplier" IS NOT DISTINCT FROM "#derived_2"."supplier"
    AND "#derived"."product" IS NOT DISTINCT FROM "#derived_2"."product"
    AND "#derived"."at_year" = "#derived_2"."year"
    AND "#derived_2"."year" IS NOT NULL
  GROUP BY "#derived"."supplier", "#derived"."product"
)
SELECT "supplier"
FROM "#by_supplier_product"
GROUP BY "supplier"
HAVING MIN("good_years") = 5;

-- agrawal/query-8.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   no decimal overflows
WITH "#by_product_category" AS (
  SELECT "product", "category"
  FROM "products"
  GROUP BY "product", "category"
  OFFSET 0 ROWS
), "#by_supplier_category_year" AS (
  SELECT
    "pos"."supplier",
    "#by_product_category"."category",
    EXTRACT(YEAR FROM "pos"."date") AS "year",
    SUM("pos"."sales") AS "total"
  FROM "pos"
  LEFT JOIN "#by_product_category"
    ON "pos"."product" IS NOT DISTINCT FROM "#by_product_category"."product"
  WHERE "pos"."date" >= DATE '1990-01-01' AND "pos"."date" < DATE '1996-01-01'
  GROUP BY "pos"."supplier", "#by_product_category"."category", EXTRACT(YEAR FROM "pos"."date")
), "#derived" AS (
  SELECT "supplier", "category", "year", "total", "year" - 1 AS "at_year"
  FROM "#by_supplier_category_year"
  OFFSET 0 ROWS
), "#by_supplier_category" AS (
  SELECT
    "#derived"."supplier",
    COUNT(CASE WHEN "#derived"."total" > "#derived_2"."total" THEN 1 END) AS "good_years"
  FROM "#derived"
  LEFT JOIN "#derived" AS "#derived_2"
    ON "#derived"."supplier" IS NOT DISTINCT FROM "#derived_2"."supplier"
    AND "#derived"."category" IS NOT DISTINCT FROM "#derived_2"."category"
    AND "#derived"."at_year" = "#derived_2"."year"
    AND "#derived_2"."year" IS NOT NULL
  GROUP BY "#derived"."supplier", "#derived"."category"
)
SELECT "supplier"
FROM "#by_supplier_category"
GROUP BY "supplier"
HAVING MIN("good_years") = 5;

-- bikes/kinds.orthant
-- Not checked by this statement:
--   no decimal overflows
WITH "#joined" AS (
  SELECT "hires"."hire", "hires"."rider", "hires"."insurance"
  FROM "hires"
  JOIN "stations" ON "hires"."taken_from" IS NOT DISTINCT FROM "stations"."station"
  WHERE "stations"."district" = 'Harbour' AND "stations"."district" = 'Harbour'
  OFFSET 0 ROWS
), "#derived" AS (
  SELECT "hire"
  FROM "#joined"
  OFFSET 0 ROWS
), "#joined_2" AS (
  SELECT "items"."hire", "items"."charge", "bikes"."kind" AS "bikes_kind"
  FROM "items"
  JOIN "#derived" ON "items"."hire" IS NOT DISTINCT FROM "#derived"."hire"
  LEFT JOIN "bikes" ON "items"."bike" IS NOT DISTINCT FROM "bikes"."bike"
), "#finest" AS (
  SELECT "bikes_kind" AS "kind", SUM("charge") AS "takings"
  FROM "#joined_2"
  GROUP BY "bikes_kind"
), "#totals" AS (
  SELECT "kind", 0 AS "kind_is_all", SUM("takings") AS "takings"
  FROM "#finest"
  GROUP BY "kind"
  UNION ALL
  SELECT CAST(NULL AS VARCHAR) AS "kind", 1 AS "kind_is_all", SUM("takings") AS "takings"
  FROM "#finest"
  OFFSET 0 ROWS
), "#by_linked_hire_kind_key" AS (
  SELECT "hire", "bikes_kind" AS "kind_key"
  FROM "#joined_2"
  GROUP BY "hire", "bikes_kind"
  OFFSET 0 ROWS
), "#joined_3" AS (
  SELECT
    "#by_linked_hire_kind_key"."kind_key" AS "kind",
    0 AS "kind_is_all",
    CAST(SUM("#joined"."insurance") AS BIGINT) AS "insurance_via_items",
    CAST(NULL AS BIGINT) AS "insurance_2"
  FROM "#joined"
  LEFT JOIN "#by_linked_hire_kind_key"
    ON "#joined"."hire" IS NOT DISTINCT FROM "#by_linked_hire_kind_key"."hire"
  GROUP BY "#by_linked_hire_kind_key"."kind_key"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "kind",
    1 AS "kind_is_all",
    CAST(NULL AS BIGINT) AS "insurance_via_items",
    CAST(SUM("insurance") AS BIGINT) AS "insurance_2"
  FROM "#joined"
), "#either_side" AS (
  SELECT
    "kind",
    "kind_is_all",
    "takings",
    CAST(NULL AS BIGINT) AS "insurance_via_items",
    CAST(NULL AS BIGINT) AS "insurance_2"
  FROM "#totals"
  UNION ALL
  SELECT
    "kind",
    "kind_is_all",
    CAST(NULL AS DECIMAL(38, 2)) AS "takings",
    "insurance_via_items",
    "insurance_2"
  FROM "#joined_3"
), "#derived_2" AS (
  SELECT "hire", "rider"
  FROM "#joined"
  OFFSET 0 ROWS
), "#finest_2" AS (
  SELECT "bikes"."kind", "#derived_2"."rider" AS "rider_key", SUM("items"."charge") AS "takings_2"
  FROM "items"
  JOIN "#derived_2" ON "items"."hire" IS NOT DISTINCT FROM "#derived_2"."hire"
  LEFT JOIN "bikes" ON "items"."bike" IS NOT DISTINCT FROM "bikes"."bike"
  GROUP BY "bikes"."kind", "#derived_2"."rider"
), "#totals_2" AS (
  SELECT "kind", 0 AS "kind_is_all", "rider_key", SUM("takings_2") AS "takings_2"
  FROM "#finest_2"
  GROUP BY "kind", "rider_key"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "kind",
    1 AS "kind_is_all",
    "rider_key",
    SUM("takings_2") AS "takings_2"
  FROM "#finest_2"
  GROUP BY "rider_key"
), "#either_side_2" AS (
  SELECT
    "kind",
    "kind_is_all",
    MAX("takings") AS "takings",
    MAX("insurance_via_items") AS "insurance_via_items",
    MAX("insurance_2") AS "insurance_2",
    CAST(NULL AS DOUBLE PRECISION) AS "avg"
  FROM "#either_side"
  GROUP BY "kind", "kind_is_all"
  UNION ALL
  SELECT
    "kind",
    "kind_is_all",
    CAST(NULL AS DECIMAL(38, 2)) AS "takings",
    CAST(NULL AS BIGINT) AS "insurance_via_items",
    CAST(NULL AS BIGINT) AS "insurance_2",
    ROUND(CAST(SUM("takings_2") AS DOUBLE PRECISION) * CAST(100.0e0 AS DOUBLE PRECISION))
      / (CAST(NULLIF(COUNT("takings_2"), 0) AS DOUBLE PRECISION)
        * CAST(100.0e0 AS DOUBLE PRECISION)) AS "avg"
  FROM "#totals_2"
  GROUP BY "kind", "kind_is_all"
), "#by_kind" AS (
  SELECT
    "kind",
    "kind_is_all",
    MAX("takings") AS "takings",
    MAX("insurance_via_items") AS "insurance_via_items",
    MAX("insurance_2") AS "insurance_2",
    MAX("avg") AS "avg"
  FROM "#either_side_2"
  GROUP BY "kind", "kind_is_all"
  OFFSET 0 ROWS
)
SELECT
  "#by_kind"."kind",
  "#by_kind"."takings",
  ROUND(CAST("#by_kind"."takings" AS DOUBLE PRECISION)
      / NULLIF(CAST("#totals"."takings" AS DOUBLE PRECISION), 0),
    2) AS "share",
  CASE WHEN "#by_kind"."kind_is_all" <> 1 THEN "#by_kind"."insurance_via_items"
    ELSE "#by_kind"."insurance_2" END AS "insurance",
  ROUND("#by_kind"."avg", 2) AS "per_rider",
  "#by_kind"."kind_is_all"
FROM "#by_kind"
LEFT JOIN "#totals" ON "#totals"."kind_is_all" = 1;

-- bikes/quarters.orthant
-- Not checked by this statement:
--   no decimal overflows
--   dates lie in the years 1 to 9999
WITH RECURSIVE "#joined" ("charge", "day") AS (
  SELECT "items"."charge", "hires"."day"
  FROM "items"
  JOIN "hires" ON "items"."hire" IS NOT DISTINCT FROM "hires"."hire"
  WHERE "hires"."day" >= DATE '2023-01-01' AND "hires"."day" < DATE '2025-01-01'
), "#finest" ("quarter", "takings") AS (
  SELECT EXTRACT(QUARTER FROM "day") AS "quarter", SUM("charge") AS "takings"
  FROM "#joined"
  WHERE "day" >= DATE '2024-01-01' AND "day" < DATE '2025-01-01'
  GROUP BY EXTRACT(QUARTER FROM "day")
), "#totals" ("quarter", "quarter_is_all", "takings") AS (
  SELECT "quarter", 0 AS "quarter_is_all", SUM("takings") AS "takings"
  FROM "#finest"
  GROUP BY "quarter"
  UNION ALL
  SELECT CAST(NULL AS BIGINT) AS "quarter", 1 AS "quarter_is_all", SUM("takings") AS "takings"
  FROM "#finest"
), "#finest_2" ("quarter", "target") AS (
  SELECT
    EXTRACT(QUARTER FROM "month") AS "quarter",
    CAST(SUM("targets"."target") AS BIGINT) AS "target"
  FROM "targets"
  WHERE "month" >= DATE '2024-01-01' AND "month" < DATE '2025-01-01'
  GROUP BY EXTRACT(QUARTER FROM "month")
), "#totals_2" ("quarter", "quarter_is_all", "target") AS (
  SELECT "quarter", 0 AS "quarter_is_all", CAST(SUM("target") AS BIGINT) AS "target"
  FROM "#finest_2"
  GROUP BY "quarter"
  UNION ALL
  SELECT
    CAST(NULL AS BIGINT) AS "quarter",
    1 AS "quarter_is_all",
    CAST(SUM("target") AS BIGINT) AS "target"
  FROM "#finest_2"
), "#either_side" ("quarter", "quarter_is_all", "takings", "target") AS (
  SELECT "quarter", "quarter_is_all", "takings", CAST(NULL AS BIGINT) AS "target"
  FROM "#totals"
  UNION ALL
  SELECT "quarter", "quarter_is_all", CAST(NULL AS DECIMAL(38, 2)) AS "takings", "target"
  FROM "#totals_2"
), "#finest_3" ("quarter", "earlier_takings") AS (
  SELECT
    EXTRACT(QUARTER FROM DATEADD(MONTH, 12, "day")) AS "quarter",
    SUM("charge") AS "earlier_takings"
  FROM "#joined"
  WHERE "day" >= DATE '2023-01-01' AND "day" < DATE '2024-01-01'
  GROUP BY EXTRACT(QUARTER FROM DATEADD(MONTH, 12, "day"))
), "#totals_3" ("quarter", "quarter_is_all", "earlier_takings") AS (
  SELECT "quarter", 0 AS "quarter_is_all", SUM("earlier_takings") AS "earlier_takings"
  FROM "#finest_3"
  GROUP BY "quarter"
  UNION ALL
  SELECT
    CAST(NULL AS BIGINT) AS "quarter",
    1 AS "quarter_is_all",
    SUM("earlier_takings") AS "earlier_takings"
  FROM "#finest_3"
), "#either_side_2" ("quarter", "quarter_is_all", "takings", "target", "earlier_takings") AS (
  SELECT
    "quarter",
    "quarter_is_all",
    MAX("takings") AS "takings",
    MAX("target") AS "target",
    CAST(NULL AS DECIMAL(38, 2)) AS "earlier_takings"
  FROM "#either_side"
  GROUP BY "quarter", "quarter_is_all"
  UNION ALL
  SELECT
    "quarter",
    "quarter_is_all",
    CAST(NULL AS DECIMAL(38, 2)) AS "takings",
    CAST(NULL AS BIGINT) AS "target",
    "earlier_takings"
  FROM "#totals_3"
), "#total" ("min_day", "max_day") AS (
  SELECT MIN("day") AS "min_day", MAX("day") AS "max_day"
  FROM "hires"
  OFFSET 0 ROWS
), "#total_2" ("first_in_fleet", "last_in_fleet") AS (
  SELECT MIN("counted_on") AS "first_in_fleet", MAX("counted_on") AS "last_in_fleet"
  FROM "fleet"
  OFFSET 0 ROWS
), "#total_3" ("first_in_targets", "last_in_targets") AS (
  SELECT MIN("month") AS "first_in_targets", MAX("month") AS "last_in_targets"
  FROM "targets"
  OFFSET 0 ROWS
), "#labels" ("number", "label") AS (
  VALUES
    (0, 'first_in_hires'),
    (1, 'last_in_hires'),
    (2, 'first_in_fleet'),
    (3, 'last_in_fleet'),
    (4, 'first_in_targets'),
    (5, 'last_in_targets')
), "#unpivoted" ("which_end", "end_day") AS (
  SELECT
    "#labels"."label" AS "which_end",
    CASE WHEN "#labels"."number" < 3
        THEN CASE WHEN "#labels"."number" < 1 THEN "#total"."min_day"
          ELSE CASE WHEN "#labels"."number" < 2 THEN "#total"."max_day"
            ELSE "#total_2"."first_in_fleet" END END
      ELSE CASE WHEN "#labels"."number" < 4 THEN "#total_2"."last_in_fleet"
        ELSE CASE WHEN "#labels"."number" < 5 THEN "#total_3"."first_in_targets"
          ELSE "#total_3"."last_in_targets" END END END AS "end_day"
  FROM "#total"
  CROSS JOIN "#total_2"
  CROSS JOIN "#total_3"
  CROSS JOIN "#labels"
), "#by_calendar_month" ("calendar_month") AS (
  SELECT DATE_TRUNC(MONTH, "end_day") AS "calendar_month"
  FROM "#unpivoted"
  WHERE "end_day" IS NOT NULL
  GROUP BY DATE_TRUNC(MONTH, "end_day")
), "#by_calendar_month_2" ("calendar_month") AS (
  SELECT "calendar_month"
  FROM "#by_calendar_month"
  WHERE "calendar_month" IS NOT NULL
  GROUP BY "calendar_month"
), "#span" ("first", "steps") AS (
  SELECT
    MIN("calendar_month") AS "first",
    EXTRACT(YEAR FROM MAX("calendar_month")) * 12 + EXTRACT(MONTH FROM MAX("calendar_month"))
      - (EXTRACT(YEAR FROM MIN("calendar_month")) * 12
        + EXTRACT(MONTH FROM MIN("calendar_month"))) AS "steps"
  FROM "#by_calendar_month_2"
), "#branches" ("branch") AS (
  VALUES (1), (2)
), "#steps" ("first", "steps", "step") AS (
  SELECT "first", "steps", "steps" - "steps" AS "step"
  FROM "#span"
  WHERE "steps" >= 0
  UNION ALL
  SELECT "#steps"."first", "#steps"."steps", 2 * "#steps"."step" + "#branches"."branch" AS "step"
  FROM "#steps"
  CROSS JOIN "#branches"
  WHERE (2 * "#steps"."step" + "#branches"."branch") <= "#steps"."steps"
), "#either_side_3" ("calendar_month") AS (
  SELECT "calendar_month"
  FROM "#by_calendar_month"
  WHERE "calendar_month" >= DATE '2024-01-01' AND "calendar_month" < DATE '2025-01-01'
  UNION ALL
  SELECT DATEADD(MONTH, CAST("step" AS INTEGER), "first") AS "calendar_month"
  FROM "#steps"
  WHERE DATEADD(MONTH, CAST("step" AS INTEGER), "first") >= DATE '2024-01-01'
    AND DATEADD(MONTH, CAST("step" AS INTEGER), "first") < DATE '2025-01-01'
), "#by_calendar_month_3" ("calendar_month") AS (
  SELECT "calendar_month"
  FROM "#either_side_3"
  GROUP BY "calendar_month"
  OFFSET 0 ROWS
), "#finest_4" ("quarter", "last_day") AS (
  SELECT EXTRACT(QUARTER FROM "calendar_month") AS "quarter", MAX("calendar_month") AS "last_day"
  FROM "#by_calendar_month_3"
  WHERE "calendar_month" >= DATE '2024-01-01' AND "calendar_month" < DATE '2025-01-01'
  GROUP BY EXTRACT(QUARTER FROM "calendar_month")
), "#totals_4" ("quarter", "quarter_is_all", "last_day") AS (
  SELECT "quarter", 0 AS "quarter_is_all", MAX("last_day") AS "last_day"
  FROM "#finest_4"
  GROUP BY "quarter"
  UNION ALL
  SELECT CAST(NULL AS BIGINT) AS "quarter", 1 AS "quarter_is_all", MAX("last_day") AS "last_day"
  FROM "#finest_4"
  OFFSET 0 ROWS
), "#by_calendar_month_4" ("calendar_month", "partial_sum") AS (
  SELECT DATE_TRUNC(MONTH, "day") AS "calendar_month", SUM("charge") AS "partial_sum"
  FROM "#joined"
  WHERE "day" >= DATE '2024-01-01' AND "day" < DATE '2025-01-01'
  GROUP BY DATE_TRUNC(MONTH, "day")
  OFFSET 0 ROWS
), "#by_quarter_calendar_month" ("quarter", "quarter_is_all", "calendar_month") AS (
  SELECT
    "#totals_4"."quarter",
    "#totals_4"."quarter_is_all",
    "#by_calendar_month_3"."calendar_month"
  FROM "#totals_4"
  CROSS JOIN "#by_calendar_month_3"
  WHERE "#totals_4"."last_day" IS NOT NULL
    AND "#by_calendar_month_3"."calendar_month" >= DATE '2024-01-01'
    AND "#by_calendar_month_3"."calendar_month" < DATE '2025-01-01'
    AND "#by_calendar_month_3"."calendar_month" >= DATE_TRUNC(YEAR, "#totals_4"."last_day")
    AND "#by_calendar_month_3"."calendar_month" <= "#totals_4"."last_day"
  GROUP BY
    "#totals_4"."quarter",
    "#totals_4"."quarter_is_all",
    "#by_calendar_month_3"."calendar_month"
  OFFSET 0 ROWS
), "#either_side_4" ("quarter", "quarter_is_all", "takings", "target", "earlier_takings", "so_far") AS (
  SELECT
    "quarter",
    "quarter_is_all",
    MAX("takings") AS "takings",
    MAX("target") AS "target",
    MAX("earlier_takings") AS "earlier_takings",
    CAST(NULL AS DECIMAL(38, 2)) AS "so_far"
  FROM "#either_side_2"
  GROUP BY "quarter", "quarter_is_all"
  UNION ALL
  SELECT
    "#by_quarter_calendar_month"."quarter",
    "#by_quarter_calendar_month"."quarter_is_all",
    CAST(NULL AS DECIMAL(38, 2)) AS "takings",
    CAST(NULL AS BIGINT) AS "target",
    CAST(NULL AS DECIMAL(38, 2)) AS "earlier_takings",
    SUM("#by_calendar_month_4"."partial_sum") AS "so_far"
  FROM "#by_calendar_month_4"
  JOIN "#by_quarter_calendar_month"
    ON "#by_calendar_month_4"."calendar_month" = "#by_quarter_calendar_month"."calendar_month"
  GROUP BY "#by_quarter_calendar_month"."quarter", "#by_quarter_calendar_month"."quarter_is_all"
), "#hires_rows" ("rider", "quarter") AS (
  SELECT "rider", EXTRACT(QUARTER FROM "day") AS "quarter"
  FROM "hires"
  WHERE "day" >= DATE '2024-01-01' AND "day" < DATE '2025-01-01'
), "#totals_5" ("quarter", "quarter_is_all", "riders") AS (
  SELECT "quarter", 0 AS "quarter_is_all", COUNT(DISTINCT "rider") AS "riders"
  FROM "#hires_rows"
  GROUP BY "quarter"
  UNION ALL
  SELECT
    CAST(NULL AS BIGINT) AS "quarter",
    1 AS "quarter_is_all",
    COUNT(DISTINCT "rider") AS "riders"
  FROM "#hires_rows"
), "#either_side_5" ("quarter", "quarter_is_all", "takings", "target", "earlier_takings", "so_far", "riders") AS (
  SELECT
    "quarter",
    "quarter_is_all",
    MAX("takings") AS "takings",
    MAX("target") AS "target",
    MAX("earlier_takings") AS "earlier_takings",
    MAX("so_far") AS "so_far",
    CAST(NULL AS BIGINT) AS "riders"
  FROM "#either_side_4"
  GROUP BY "quarter", "quarter_is_all"
  UNION ALL
  SELECT
    "quarter",
    "quarter_is_all",
    CAST(NULL AS DECIMAL(38, 2)) AS "takings",
    CAST(NULL AS BIGINT) AS "target",
    CAST(NULL AS DECIMAL(38, 2)) AS "earlier_takings",
    CAST(NULL AS DECIMAL(38, 2)) AS "so_far",
    "riders"
  FROM "#totals_5"
), "#fleet_rows" ("counted_on", "owned") AS (
  SELECT "counted_on", "owned"
  FROM "fleet"
  WHERE "counted_on" >= DATE '2024-01-01' AND "counted_on" < DATE '2025-01-01'
), "#finest_5" ("quarter", "last_day_2") AS (
  SELECT EXTRACT(QUARTER FROM "counted_on") AS "quarter", MAX("counted_on") AS "last_day_2"
  FROM "#fleet_rows"
  WHERE "counted_on" >= DATE '2024-01-01' AND "counted_on" < DATE '2025-01-01'
  GROUP BY EXTRACT(QUARTER FROM "counted_on")
), "#totals_6" ("quarter", "quarter_is_all", "last_day_2") AS (
  SELECT "quarter", 0 AS "quarter_is_all", MAX("last_day_2") AS "last_day_2"
  FROM "#finest_5"
  GROUP BY "quarter"
  UNION ALL
  SELECT CAST(NULL AS BIGINT) AS "quarter", 1 AS "quarter_is_all", MAX("last_day_2") AS "last_day_2"
  FROM "#finest_5"
  OFFSET 0 ROWS
), "#by_last_day_2" ("last_day_2", "partial_sum_2") AS (
  SELECT "counted_on" AS "last_day_2", CAST(SUM("owned") AS BIGINT) AS "partial_sum_2"
  FROM "#fleet_rows"
  GROUP BY "counted_on"
  OFFSET 0 ROWS
), "#either_side_6" ("quarter", "quarter_is_all", "takings", "target", "earlier_takings", "so_far", "riders", "owned") AS (
  SELECT
    "quarter",
    "quarter_is_all",
    MAX("takings") AS "takings",
    MAX("target") AS "target",
    MAX("earlier_takings") AS "earlier_takings",
    MAX("so_far") AS "so_far",
    MAX("riders") AS "riders",
    CAST(NULL AS BIGINT) AS "owned"
  FROM "#either_side_5"
  GROUP BY "quarter", "quarter_is_all"
  UNION ALL
  SELECT
    "#totals_6"."quarter",
    "#totals_6"."quarter_is_all",
    CAST(NULL AS DECIMAL(38, 2)) AS "takings",
    CAST(NULL AS BIGINT) AS "target",
    CAST(NULL AS DECIMAL(38, 2)) AS "earlier_takings",
    CAST(NULL AS DECIMAL(38, 2)) AS "so_far",
    CAST(NULL AS BIGINT) AS "riders",
    CAST(SUM("#by_last_day_2"."partial_sum_2") AS BIGINT) AS "owned"
  FROM "#by_last_day_2"
  JOIN "#totals_6" ON "#by_last_day_2"."last_day_2" = "#totals_6"."last_day_2"
  WHERE "#totals_6"."last_day_2" IS NOT NULL
  GROUP BY "#totals_6"."quarter", "#totals_6"."quarter_is_all"
)
SELECT
  "quarter",
  MAX("takings") AS "takings",
  MAX("target") AS "target",
  ROUND(CAST(MAX("takings") AS DOUBLE PRECISION)
        / NULLIF(CAST(MAX("earlier_takings") AS DOUBLE PRECISION), 0)
      - CAST(1.0e0 AS DOUBLE PRECISION),
    3) AS "growth",
  MAX("so_far") AS "so_far",
  COALESCE(MAX("riders"), 0) AS "riders",
  MAX("owned") AS "owned",
  "quarter_is_all"
FROM "#either_side_6"
GROUP BY "quarter", "quarter_is_all";

-- birdstrikes.orthant
-- Not checked by this statement:
--   no value in the top has the label of the others
WITH "#top" AS (
  SELECT "Wildlife Species" AS "species"
  FROM "birdstrikes"
  GROUP BY "Wildlife Species"
  ORDER BY
    CAST(SUM("Cost Total $") AS BIGINT) DESC NULLS LAST,
    STRINGTOUTF8("Wildlife Species") NULLS LAST
  LIMIT 4
), "#by_species" AS (
  SELECT
    "Wildlife Species" AS "species",
    COUNT(*) AS "strikes_part",
    CAST(SUM("Cost Total $") AS BIGINT) AS "cost_part"
  FROM "birdstrikes"
  GROUP BY "Wildlife Species"
  OFFSET 0 ROWS
), "#by_species_2" AS (
  SELECT "species", TRUE AS "is_top"
  FROM "#top"
  GROUP BY "species"
  OFFSET 0 ROWS
), "#finest" AS (
  SELECT
    CASE WHEN "#by_species_2"."is_top" THEN "#by_species"."species" ELSE 'Other' END AS "species",
    CAST(SUM("#by_species"."strikes_part") AS BIGINT) AS "strikes",
    CAST(SUM("#by_species"."cost_part") AS BIGINT) AS "cost"
  FROM "#by_species"
  LEFT JOIN "#by_species_2"
    ON "#by_species"."species" IS NOT DISTINCT FROM "#by_species_2"."species"
  GROUP BY CASE WHEN "#by_species_2"."is_top" THEN "#by_species"."species" ELSE 'Other' END
), "#totals" AS (
  SELECT
    "species",
    0 AS "species_is_all",
    CAST(SUM("strikes") AS BIGINT) AS "strikes",
    CAST(SUM("cost") AS BIGINT) AS "cost"
  FROM "#finest"
  GROUP BY "species"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "species",
    1 AS "species_is_all",
    CAST(SUM("strikes") AS BIGINT) AS "strikes",
    CAST(SUM("cost") AS BIGINT) AS "cost"
  FROM "#finest"
), "#with_other_cost" AS (
  SELECT
    "species",
    "species_is_all",
    COALESCE("strikes", 0) AS "strikes",
    "cost",
    ROUND(CAST(100 * COALESCE("strikes", 0) AS DOUBLE PRECISION)
        / NULLIF(CAST(MAX(CASE WHEN "species_is_all" = 1 THEN COALESCE("#totals"."strikes", 0) END)
            OVER () AS DOUBLE PRECISION),
          0),
      1) AS "pct_of_strikes",
    ROUND(CAST(100 * "cost" AS DOUBLE PRECISION)
        / NULLIF(CAST(MAX(CASE WHEN "species_is_all" = 1 THEN "cost" END)
            OVER () AS DOUBLE PRECISION),
          0),
      1) AS "pct_of_cost",
    "species_is_all" = 1 AS "sort key 5",
    "species" = 'Other' AS "sort key 6"
  FROM "#totals"
)
SELECT "species", "strikes", "cost", "pct_of_strikes", "pct_of_cost", "species_is_all"
FROM "#with_other_cost"
ORDER BY
  "sort key 5",
  "sort key 6" NULLS LAST,
  "cost" DESC NULLS LAST,
  "species_is_all",
  STRINGTOUTF8("species") NULLS LAST;

-- gray/table-3b.orthant
SELECT
  "model",
  "year",
  "color",
  "units",
  CAST(SUM("units") OVER (PARTITION BY "model", "year") AS BIGINT) AS "by_year",
  CAST(SUM("units") OVER (PARTITION BY "model") AS BIGINT) AS "by_model"
FROM "cars"
WHERE "model" = 'Chevy';

-- gray/table-4.orthant
WITH "#finest" AS (
  SELECT "model", "year", "color", CAST(SUM("units") AS BIGINT) AS "units"
  FROM "cars"
  GROUP BY "model", "year", "color"
), "#totals" AS (
  SELECT
    "model",
    0 AS "model_is_all",
    "year",
    0 AS "year_is_all",
    "color",
    0 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "year", "color"
  UNION ALL
  SELECT
    "model",
    0 AS "model_is_all",
    "year",
    0 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "year"
  UNION ALL
  SELECT
    "model",
    0 AS "model_is_all",
    CAST(NULL AS BIGINT) AS "year",
    1 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "model",
    1 AS "model_is_all",
    "year",
    0 AS "year_is_all",
    "color",
    0 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "year", "color"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "model",
    1 AS "model_is_all",
    "year",
    0 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "year"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "model",
    1 AS "model_is_all",
    CAST(NULL AS BIGINT) AS "year",
    1 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
)
SELECT "model", "year", "color", "units", "model_is_all", "year_is_all", "color_is_all"
FROM "#totals";

-- gray/table-5a.orthant
WITH "#finest" AS (
  SELECT "model", "year", "color", CAST(SUM("units") AS BIGINT) AS "units"
  FROM "cars"
  WHERE "model" = 'Chevy'
  GROUP BY "model", "year", "color"
), "#totals" AS (
  SELECT
    "model",
    "year",
    0 AS "year_is_all",
    "color",
    0 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "year", "color"
  UNION ALL
  SELECT
    "model",
    "year",
    0 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "year"
  UNION ALL
  SELECT
    "model",
    CAST(NULL AS BIGINT) AS "year",
    1 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model"
)
SELECT "model", "year", "color", "units", "year_is_all", "color_is_all"
FROM "#totals";

-- gray/table-5b.orthant
WITH "#cars_rows" AS (
  SELECT "model", "year", "color", "units"
  FROM "cars"
  WHERE "model" = 'Chevy'
), "#finest" AS (
  SELECT "model", "year", "color", CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#cars_rows"
  GROUP BY "model", "year", "color"
), "#totals" AS (
  SELECT
    "model",
    "year",
    0 AS "year_is_all",
    "color",
    0 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "year", "color"
  UNION ALL
  SELECT
    "model",
    "year",
    0 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "year"
  UNION ALL
  SELECT
    "model",
    CAST(NULL AS BIGINT) AS "year",
    1 AS "year_is_all",
    "color",
    0 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "color"
  UNION ALL
  SELECT
    "model",
    CAST(NULL AS BIGINT) AS "year",
    1 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model"
  OFFSET 0 ROWS
), "#finest_2" AS (
  SELECT "model", "year", "color", CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#cars_rows"
  GROUP BY "model", "year", "color"
), "#totals_2" AS (
  SELECT
    "model",
    "year",
    0 AS "year_is_all",
    "color",
    0 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest_2"
  GROUP BY "model", "year", "color"
  UNION ALL
  SELECT
    "model",
    "year",
    0 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest_2"
  GROUP BY "model", "year"
  UNION ALL
  SELECT
    "model",
    CAST(NULL AS BIGINT) AS "year",
    1 AS "year_is_all",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest_2"
  GROUP BY "model"
), "#derived" AS (
  SELECT
    "model",
    "year",
    "year_is_all",
    "color",
    "color_is_all",
    TRUE AS "in_right",
    "units" AS "right_units"
  FROM "#totals_2"
  OFFSET 0 ROWS
)
SELECT
  "#totals"."model",
  "#totals"."year",
  "#totals"."color",
  "#totals"."units",
  "#totals"."year_is_all",
  "#totals"."color_is_all"
FROM "#totals"
LEFT JOIN "#derived"
  ON "#totals"."model" = "#derived"."model"
  AND "#totals"."year" IS NOT DISTINCT FROM "#derived"."year"
  AND "#totals"."year_is_all" = "#derived"."year_is_all"
  AND "#totals"."color" IS NOT DISTINCT FROM "#derived"."color"
  AND "#totals"."color_is_all" = "#derived"."color_is_all"
WHERE NOT ("#derived"."in_right" IS NOT NULL
  AND COALESCE("#totals"."units" = "#derived"."right_units",
    "#totals"."units" IS NULL AND "#derived"."right_units" IS NULL));

-- gray/table-6.orthant
WITH "#finest" AS (
  SELECT "model", "color", "year", CAST(SUM("units") AS BIGINT) AS "units"
  FROM "cars"
  GROUP BY "model", "color", "year"
), "#totals" AS (
  SELECT
    "model",
    "color",
    0 AS "color_is_all",
    "year",
    0 AS "year_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "color", "year"
  UNION ALL
  SELECT
    "model",
    "color",
    0 AS "color_is_all",
    CAST(NULL AS BIGINT) AS "year",
    1 AS "year_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "color"
  UNION ALL
  SELECT
    "model",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    "year",
    0 AS "year_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model", "year"
  UNION ALL
  SELECT
    "model",
    CAST(NULL AS VARCHAR) AS "color",
    1 AS "color_is_all",
    CAST(NULL AS BIGINT) AS "year",
    1 AS "year_is_all",
    CAST(SUM("units") AS BIGINT) AS "units"
  FROM "#finest"
  GROUP BY "model"
)
SELECT "model", "color", "year", "units", "color_is_all", "year_is_all"
FROM "#totals";

-- gray/table-7.orthant
-- Not checked by this statement:
--   one continent for each nation
WITH "#values" ("day", "nation", "temp") AS (
  VALUES
    (DATE '1995-01-25', 'USA', 28),
    (DATE '1995-01-25', 'Australia', 41),
    (DATE '1995-07-25', 'USA', 37),
    (DATE '1995-12-25', 'Australia', 48)
), "#finest" AS (
  SELECT "day", "nation", MAX("temp") AS "hottest"
  FROM "#values"
  GROUP BY "day", "nation"
), "#totals" AS (
  SELECT "day", 0 AS "day_is_all", "nation", 0 AS "nation_is_all", MAX("hottest") AS "hottest"
  FROM "#finest"
  GROUP BY "day", "nation"
  UNION ALL
  SELECT
    "day",
    0 AS "day_is_all",
    CAST(NULL AS VARCHAR) AS "nation",
    1 AS "nation_is_all",
    MAX("hottest") AS "hottest"
  FROM "#finest"
  GROUP BY "day"
  UNION ALL
  SELECT
    CAST(NULL AS DATE) AS "day",
    1 AS "day_is_all",
    "nation",
    0 AS "nation_is_all",
    MAX("hottest") AS "hottest"
  FROM "#finest"
  GROUP BY "nation"
  UNION ALL
  SELECT
    CAST(NULL AS DATE) AS "day",
    1 AS "day_is_all",
    CAST(NULL AS VARCHAR) AS "nation",
    1 AS "nation_is_all",
    MAX("hottest") AS "hottest"
  FROM "#finest"
  OFFSET 0 ROWS
), "#values_2" ("nation", "continent") AS (
  VALUES ('USA', 'North America'), ('Australia', 'Oceania')
), "#by_nation_continent" AS (
  SELECT "nation", "continent"
  FROM "#values_2"
  GROUP BY "nation", "continent"
  OFFSET 0 ROWS
)
SELECT
  "#totals"."day",
  "#totals"."nation",
  "#totals"."hottest",
  CASE WHEN "#totals"."nation_is_all" <> 1
    THEN "#by_nation_continent"."continent" END AS "continent",
  "#totals"."day_is_all",
  "#totals"."nation_is_all"
FROM "#totals"
LEFT JOIN "#by_nation_continent" ON "#totals"."nation" = "#by_nation_continent"."nation";

-- ross/q1.orthant
WITH "#supplies_rows" AS (
  SELECT "price", "sales", "supplier", "customer", "item", "month"
  FROM "supplies"
  WHERE "year" = 1996
), "#granularities" ("supplier_is_all", "customer_is_all", "item_is_all", "month_is_all") AS (
  VALUES
    (0, 0, 0, 0),
    (0, 0, 0, 1),
    (0, 0, 1, 0),
    (0, 0, 1, 1),
    (0, 1, 0, 0),
    (0, 1, 0, 1),
    (0, 1, 1, 0),
    (0, 1, 1, 1),
    (1, 0, 0, 0),
    (1, 0, 0, 1),
    (1, 0, 1, 0),
    (1, 0, 1, 1),
    (1, 1, 0, 0),
    (1, 1, 0, 1),
    (1, 1, 1, 0),
    (1, 1, 1, 1)
), "#at_each_granularity" AS (
  SELECT
    "#supplies_rows"."price",
    "#supplies_rows"."sales",
    CASE WHEN "#granularities"."supplier_is_all" = 0
      THEN "#supplies_rows"."supplier" END AS "supplier",
    "#granularities"."supplier_is_all",
    CASE WHEN "#granularities"."customer_is_all" = 0
      THEN "#supplies_rows"."customer" END AS "customer",
    "#granularities"."customer_is_all",
    CASE WHEN "#granularities"."item_is_all" = 0 THEN "#supplies_rows"."item" END AS "item",
    "#granularities"."item_is_all",
    CASE WHEN "#granularities"."month_is_all" = 0 THEN "#supplies_rows"."month" END AS "month",
    "#granularities"."month_is_all"
  FROM "#supplies_rows"
  CROSS JOIN "#granularities"
), "#with_min_price" AS (
  SELECT
    "price",
    "sales",
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all",
    MIN("price")
      OVER (PARTITION BY "supplier", "supplier_is_all", "customer", "customer_is_all", "item",
        "item_is_all", "month", "month_is_all") AS "min_price"
  FROM "#at_each_granularity"
), "#totals" AS (
  SELECT
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all",
    MIN("price") AS "lowest",
    CAST(SUM(CASE WHEN "price" = "min_price" THEN "sales" END) AS BIGINT) AS "cheap_sales"
  FROM "#with_min_price"
  GROUP BY
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "supplier",
    1 AS "supplier_is_all",
    CAST(NULL AS VARCHAR) AS "customer",
    1 AS "customer_is_all",
    CAST(NULL AS VARCHAR) AS "item",
    1 AS "item_is_all",
    CAST(NULL AS BIGINT) AS "month",
    1 AS "month_is_all",
    CAST(NULL AS BIGINT) AS "lowest",
    CAST(NULL AS BIGINT) AS "cheap_sales"
  WHERE NOT EXISTS (SELECT 1 FROM "#supplies_rows")
)
SELECT
  "supplier",
  "customer",
  "item",
  "month",
  "lowest",
  "cheap_sales",
  "supplier_is_all",
  "customer_is_all",
  "item_is_all",
  "month_is_all"
FROM "#totals";

-- ross/q2.orthant
WITH "#supplies_rows" AS (
  SELECT "price", "sales", "delay", "supplier", "customer", "item", "month"
  FROM "supplies"
  WHERE "year" = 1996
), "#granularities" ("supplier_is_all", "customer_is_all", "item_is_all", "month_is_all") AS (
  VALUES
    (0, 0, 0, 0),
    (0, 0, 0, 1),
    (0, 0, 1, 0),
    (0, 0, 1, 1),
    (0, 1, 0, 0),
    (0, 1, 0, 1),
    (0, 1, 1, 0),
    (0, 1, 1, 1),
    (1, 0, 0, 0),
    (1, 0, 0, 1),
    (1, 0, 1, 0),
    (1, 0, 1, 1),
    (1, 1, 0, 0),
    (1, 1, 0, 1),
    (1, 1, 1, 0),
    (1, 1, 1, 1)
), "#at_each_granularity" AS (
  SELECT
    "#supplies_rows"."price",
    "#supplies_rows"."sales",
    "#supplies_rows"."delay",
    CASE WHEN "#granularities"."supplier_is_all" = 0
      THEN "#supplies_rows"."supplier" END AS "supplier",
    "#granularities"."supplier_is_all",
    CASE WHEN "#granularities"."customer_is_all" = 0
      THEN "#supplies_rows"."customer" END AS "customer",
    "#granularities"."customer_is_all",
    CASE WHEN "#granularities"."item_is_all" = 0 THEN "#supplies_rows"."item" END AS "item",
    "#granularities"."item_is_all",
    CASE WHEN "#granularities"."month_is_all" = 0 THEN "#supplies_rows"."month" END AS "month",
    "#granularities"."month_is_all"
  FROM "#supplies_rows"
  CROSS JOIN "#granularities"
), "#with_min_price" AS (
  SELECT
    "price",
    "sales",
    "delay",
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all",
    MIN("price")
      OVER (PARTITION BY "supplier", "supplier_is_all", "customer", "customer_is_all", "item",
        "item_is_all", "month", "month_is_all") AS "min_price"
  FROM "#at_each_granularity"
), "#totals" AS (
  SELECT
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all",
    MIN("price") AS "lowest",
    CAST(SUM(CASE WHEN "delay" < 10 AND "price" <= 1.25 * "min_price"
      THEN "sales" END) AS BIGINT) AS "sum_sales",
    CAST(SUM("sales") AS BIGINT) AS "sum_sales_2",
    CAST(SUM(CASE WHEN "delay" < 10 AND "price" <= 1.50 * "min_price"
      THEN "sales" END) AS BIGINT) AS "sum_sales_3",
    CAST(SUM(CASE WHEN "delay" < 10 AND "price" <= 1.75 * "min_price"
      THEN "sales" END) AS BIGINT) AS "sum_sales_4"
  FROM "#with_min_price"
  GROUP BY
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "supplier",
    1 AS "supplier_is_all",
    CAST(NULL AS VARCHAR) AS "customer",
    1 AS "customer_is_all",
    CAST(NULL AS VARCHAR) AS "item",
    1 AS "item_is_all",
    CAST(NULL AS BIGINT) AS "month",
    1 AS "month_is_all",
    CAST(NULL AS BIGINT) AS "lowest",
    CAST(NULL AS BIGINT) AS "sum_sales",
    CAST(NULL AS BIGINT) AS "sum_sales_2",
    CAST(NULL AS BIGINT) AS "sum_sales_3",
    CAST(NULL AS BIGINT) AS "sum_sales_4"
  WHERE NOT EXISTS (SELECT 1 FROM "#supplies_rows")
)
SELECT
  "supplier",
  "customer",
  "item",
  "month",
  "lowest",
  CAST("sum_sales" AS DOUBLE PRECISION)
    / NULLIF(CAST("sum_sales_2" AS DOUBLE PRECISION), 0) AS "within_25",
  CAST("sum_sales_3" AS DOUBLE PRECISION)
    / NULLIF(CAST("sum_sales_2" AS DOUBLE PRECISION), 0) AS "within_50",
  CAST("sum_sales_4" AS DOUBLE PRECISION)
    / NULLIF(CAST("sum_sales_2" AS DOUBLE PRECISION), 0) AS "within_75",
  "supplier_is_all",
  "customer_is_all",
  "item_is_all",
  "month_is_all"
FROM "#totals";

-- ross/q3.orthant
WITH "#supplies_rows" AS (
  SELECT "price", "sales", "delay", "supplier", "customer", "item", "month"
  FROM "supplies"
  WHERE "year" = 1996
), "#granularities" ("supplier_is_all", "customer_is_all", "item_is_all", "month_is_all") AS (
  VALUES
    (0, 0, 0, 0),
    (0, 0, 0, 1),
    (0, 0, 1, 0),
    (0, 0, 1, 1),
    (0, 1, 0, 0),
    (0, 1, 0, 1),
    (0, 1, 1, 0),
    (0, 1, 1, 1),
    (1, 0, 0, 0),
    (1, 0, 0, 1),
    (1, 0, 1, 0),
    (1, 0, 1, 1),
    (1, 1, 0, 0),
    (1, 1, 0, 1),
    (1, 1, 1, 0),
    (1, 1, 1, 1)
), "#at_each_granularity" AS (
  SELECT
    "#supplies_rows"."price",
    "#supplies_rows"."sales",
    "#supplies_rows"."delay",
    CASE WHEN "#granularities"."supplier_is_all" = 0
      THEN "#supplies_rows"."supplier" END AS "supplier",
    "#granularities"."supplier_is_all",
    CASE WHEN "#granularities"."customer_is_all" = 0
      THEN "#supplies_rows"."customer" END AS "customer",
    "#granularities"."customer_is_all",
    CASE WHEN "#granularities"."item_is_all" = 0 THEN "#supplies_rows"."item" END AS "item",
    "#granularities"."item_is_all",
    CASE WHEN "#granularities"."month_is_all" = 0 THEN "#supplies_rows"."month" END AS "month",
    "#granularities"."month_is_all"
  FROM "#supplies_rows"
  CROSS JOIN "#granularities"
), "#with_min_price" AS (
  SELECT
    "price",
    "sales",
    "delay",
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all",
    MIN("price")
      OVER (PARTITION BY "supplier", "supplier_is_all", "customer", "customer_is_all", "item",
        "item_is_all", "month", "month_is_all") AS "min_price"
  FROM "#at_each_granularity"
), "#with_max_delay" AS (
  SELECT
    "price",
    "sales",
    "delay",
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all",
    "min_price",
    MIN(CASE WHEN "price" = "min_price" THEN "delay" END)
      OVER (PARTITION BY "supplier", "supplier_is_all", "customer", "customer_is_all", "item",
        "item_is_all", "month", "month_is_all") AS "min_delay",
    MAX(CASE WHEN "price" = "min_price" THEN "delay" END)
      OVER (PARTITION BY "supplier", "supplier_is_all", "customer", "customer_is_all", "item",
        "item_is_all", "month", "month_is_all") AS "max_delay"
  FROM "#with_min_price"
), "#totals" AS (
  SELECT
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all",
    MIN("price") AS "lowest",
    MIN(CASE WHEN "price" = "min_price" THEN "delay" END) AS "quickest",
    MAX(CASE WHEN "price" = "min_price" THEN "delay" END) AS "slowest",
    CAST(SUM(CASE WHEN "price" = "min_price" AND "delay" = "min_delay"
      THEN "sales" END) AS BIGINT) AS "sum_sales",
    CAST(SUM(CASE WHEN "price" = "min_price" THEN "sales" END) AS BIGINT) AS "sum_sales_2",
    CAST(SUM(CASE WHEN "price" = "min_price" AND "delay" = "max_delay"
      THEN "sales" END) AS BIGINT) AS "sum_sales_3"
  FROM "#with_max_delay"
  GROUP BY
    "supplier",
    "supplier_is_all",
    "customer",
    "customer_is_all",
    "item",
    "item_is_all",
    "month",
    "month_is_all"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "supplier",
    1 AS "supplier_is_all",
    CAST(NULL AS VARCHAR) AS "customer",
    1 AS "customer_is_all",
    CAST(NULL AS VARCHAR) AS "item",
    1 AS "item_is_all",
    CAST(NULL AS BIGINT) AS "month",
    1 AS "month_is_all",
    CAST(NULL AS BIGINT) AS "lowest",
    CAST(NULL AS BIGINT) AS "quickest",
    CAST(NULL AS BIGINT) AS "slowest",
    CAST(NULL AS BIGINT) AS "sum_sales",
    CAST(NULL AS BIGINT) AS "sum_sales_2",
    CAST(NULL AS BIGINT) AS "sum_sales_3"
  WHERE NOT EXISTS (SELECT 1 FROM "#supplies_rows")
)
SELECT
  "supplier",
  "customer",
  "item",
  "month",
  "lowest",
  "quickest",
  "slowest",
  CAST("sum_sales" AS DOUBLE PRECISION)
    / NULLIF(CAST("sum_sales_2" AS DOUBLE PRECISION), 0) AS "quick_share",
  CAST("sum_sales_3" AS DOUBLE PRECISION)
    / NULLIF(CAST("sum_sales_2" AS DOUBLE PRECISION), 0) AS "slow_share",
  "supplier_is_all",
  "customer_is_all",
  "item_is_all",
  "month_is_all"
FROM "#totals";

-- snowflake.orthant
-- Not checked by this statement:
--   one manufacturer for each product
--   one country for each product and manufacturer
--   one continent for each product
--   one country for each product
--   no decimal overflows
WITH "#joined" AS (
  SELECT "products"."product", "makers"."country", "makers"."continent"
  FROM "products"
  LEFT JOIN "makers" ON "products"."manufacturer" IS NOT DISTINCT FROM "makers"."manufacturer"
), "#by_product" AS (
  SELECT "product", SUM("sales") AS "total_part_part"
  FROM "pos"
  GROUP BY "product"
  OFFSET 0 ROWS
), "#by_product_continent" AS (
  SELECT "product", "continent"
  FROM "#joined"
  GROUP BY "product", "continent"
  OFFSET 0 ROWS
), "#by_product_country" AS (
  SELECT "product", "country"
  FROM "#joined"
  GROUP BY "product", "country"
  OFFSET 0 ROWS
), "#finest" AS (
  SELECT
    "#by_product_continent"."continent",
    "#by_product_country"."country",
    SUM("#by_product"."total_part_part") AS "total"
  FROM "#by_product"
  LEFT JOIN "#by_product_continent"
    ON "#by_product"."product" IS NOT DISTINCT FROM "#by_product_continent"."product"
  LEFT JOIN "#by_product_country"
    ON "#by_product"."product" IS NOT DISTINCT FROM "#by_product_country"."product"
  GROUP BY "#by_product_continent"."continent", "#by_product_country"."country"
), "#totals" AS (
  SELECT
    "continent",
    0 AS "continent_is_all",
    "country",
    0 AS "country_is_all",
    SUM("total") AS "total"
  FROM "#finest"
  GROUP BY "continent", "country"
  UNION ALL
  SELECT
    "continent",
    0 AS "continent_is_all",
    CAST(NULL AS VARCHAR) AS "country",
    1 AS "country_is_all",
    SUM("total") AS "total"
  FROM "#finest"
  GROUP BY "continent"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "continent",
    1 AS "continent_is_all",
    CAST(NULL AS VARCHAR) AS "country",
    1 AS "country_is_all",
    SUM("total") AS "total"
  FROM "#finest"
)
SELECT "continent", "country", "total", "continent_is_all", "country_is_all"
FROM "#totals";
