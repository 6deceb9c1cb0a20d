-- model/balances
WITH "by_series_changed_at" AS (
  SELECT
    "customer" AS "series",
    "changed_on" AS "changed_at",
    MAX(CAST(DATE_TRUNC('month', "changed_on") AS DATE)) AS "since"
  FROM "balances"
  GROUP BY "customer", "changed_on"
), "with_next_since" AS (
  SELECT
    "series",
    "changed_at",
    "since",
    LEAD("since") OVER (PARTITION BY "series" ORDER BY "changed_at" NULLS LAST) AS "next_since"
  FROM "by_series_changed_at"
), "by_series_changed_at_2" AS (
  SELECT
    "customer" AS "series",
    "changed_on" AS "changed_at",
    COUNT("balance") AS "partial_count",
    CAST(SUM("balance") AS BIGINT) AS "partial_sum",
    COUNT(*) AS "partial_count_2"
  FROM "balances"
  GROUP BY "customer", "changed_on"
), "by_change_day_until" AS (
  SELECT
    "with_next_since"."since" AS "change_day",
    "with_next_since"."next_since" AS "until",
    CAST(SUM("by_series_changed_at_2"."partial_count") AS BIGINT) AS "partial_count",
    CAST(SUM("by_series_changed_at_2"."partial_sum") AS BIGINT) AS "partial_sum",
    CAST(SUM("by_series_changed_at_2"."partial_count_2") AS BIGINT) AS "partial_count_2"
  FROM "by_series_changed_at_2"
  JOIN "with_next_since"
    ON "by_series_changed_at_2"."series" IS NOT DISTINCT FROM "with_next_since"."series"
    AND "by_series_changed_at_2"."changed_at" IS NOT DISTINCT FROM "with_next_since"."changed_at"
  WHERE "with_next_since"."next_since" IS NULL
    OR "with_next_since"."next_since" > "with_next_since"."since"
  GROUP BY "with_next_since"."since", "with_next_since"."next_since"
), "by_change_day" AS (
  SELECT
    "change_day",
    CAST(SUM("partial_count") AS BIGINT) AS "partial_count",
    CAST(SUM("partial_sum") AS BIGINT) AS "partial_sum",
    CAST(SUM("partial_count_2") AS BIGINT) AS "partial_count_2"
  FROM "by_change_day_until"
  GROUP BY "change_day"
), "by_change_day_2" AS (
  SELECT
    "until" AS "change_day",
    CAST(SUM("partial_count") AS BIGINT) AS "partial_count_less",
    CAST(SUM("partial_sum") AS BIGINT) AS "partial_sum_less",
    CAST(SUM("partial_count_2") AS BIGINT) AS "partial_count_2_less"
  FROM "by_change_day_until"
  GROUP BY "until"
), "joined" AS (
  SELECT
    COALESCE("by_change_day"."change_day", "by_change_day_2"."change_day") AS "change_day",
    "by_change_day"."partial_count",
    "by_change_day"."partial_sum",
    "by_change_day"."partial_count_2",
    "by_change_day_2"."partial_count_less",
    "by_change_day_2"."partial_sum_less",
    "by_change_day_2"."partial_count_2_less"
  FROM "by_change_day"
  FULL JOIN "by_change_day_2"
    ON "by_change_day"."change_day" IS NOT DISTINCT FROM "by_change_day_2"."change_day"
), "total" AS (
  SELECT MIN("ordered_on") AS "min_ordered_on", MAX("ordered_on") AS "max_ordered_on"
  FROM "orders"
), "total_2" AS (
  SELECT MIN("counted_on") AS "first_in_stock", MAX("counted_on") AS "last_in_stock"
  FROM "stock"
), "total_3" AS (
  SELECT MIN("changed_on") AS "first_in_balances", MAX("changed_on") AS "last_in_balances"
  FROM "balances"
), "total_4" AS (
  SELECT MIN("month") AS "first_in_budget", MAX("month") AS "last_in_budget"
  FROM "budget"
), "unpivoted" AS (
  SELECT
    UNNEST(ARRAY['first_in_orders', 'last_in_orders', 'first_in_stock', 'last_in_stock',
      'first_in_balances', 'last_in_balances', 'first_in_budget', 'last_in_budget']) AS "which_end",
    UNNEST(ARRAY["total"."min_ordered_on", "total"."max_ordered_on", "total_2"."first_in_stock",
      "total_2"."last_in_stock", "total_3"."first_in_balances", "total_3"."last_in_balances",
      "total_4"."first_in_budget", "total_4"."last_in_budget"]) AS "end_day"
  FROM "total"
  CROSS JOIN "total_2"
  CROSS JOIN "total_3"
  CROSS JOIN "total_4"
), "by_calendar_month" AS (
  SELECT CAST(DATE_TRUNC('month', "end_day") AS DATE) AS "calendar_month"
  FROM "unpivoted"
  WHERE "end_day" IS NOT NULL
  GROUP BY CAST(DATE_TRUNC('month', "end_day") AS DATE)
), "by_calendar_month_2" AS (
  SELECT "calendar_month"
  FROM "by_calendar_month"
  WHERE "calendar_month" IS NOT NULL
  GROUP BY "calendar_month"
), "span" AS (
  SELECT
    MIN("calendar_month") AS "first",
    EXTRACT(YEAR FROM MAX("calendar_month")) * 12 + EXTRACT(MONTH FROM MAX("calendar_month"))
      - (EXTRACT(YEAR FROM MIN("calendar_month")) * 12
        + EXTRACT(MONTH FROM MIN("calendar_month"))) AS "steps"
  FROM "by_calendar_month_2"
), "steps" AS (
  SELECT "first", UNNEST(generate_series(0, "steps")) AS "step"
  FROM "span"
  WHERE "steps" >= 0
), "series" AS (
  SELECT CAST("first" + CAST("step" AS INTEGER) * INTERVAL '1' MONTH AS DATE) AS "calendar_month"
  FROM "steps"
), "joined_2" AS (
  SELECT
    COALESCE("by_calendar_month"."calendar_month", "series"."calendar_month") AS "calendar_month"
  FROM "by_calendar_month"
  FULL JOIN "series" ON "by_calendar_month"."calendar_month" = "series"."calendar_month"
), "keyed" AS (
  SELECT
    "calendar_month",
    EXTRACT(YEAR FROM "calendar_month") AS "year",
    EXTRACT(QUARTER FROM "calendar_month") AS "quarter"
  FROM "joined_2"
), "totals" AS (
  SELECT
    "year",
    GROUPING("year") AS "year_is_all",
    "quarter",
    GROUPING("quarter") AS "quarter_is_all",
    MAX("calendar_month") AS "last_day"
  FROM "keyed"
  GROUP BY ROLLUP ("year", "quarter")
), "filtered" AS (
  SELECT "year", "year_is_all", "quarter", "quarter_is_all", "last_day"
  FROM "totals"
  WHERE "last_day" IS NOT NULL
), "derived" AS (
  SELECT
    "change_day",
    COALESCE("partial_count", 0) - COALESCE("partial_count_less", 0) AS "partial_count",
    COALESCE("partial_sum", 0) - COALESCE("partial_sum_less", 0) AS "partial_sum",
    COALESCE("partial_count_2", 0) - COALESCE("partial_count_2_less", 0) AS "partial_count_2"
  FROM "joined"
), "by_change_day_3" AS (
  SELECT "last_day" AS "change_day"
  FROM "filtered"
  WHERE "year_is_all" <> 1 AND "quarter_is_all" <> 1
  GROUP BY "last_day"
), "joined_3" AS (
  SELECT
    COALESCE("derived"."change_day", "by_change_day_3"."change_day") AS "change_day",
    "derived"."partial_count",
    "derived"."partial_sum",
    "derived"."partial_count_2"
  FROM "derived"
  FULL JOIN "by_change_day_3" ON "derived"."change_day" = "by_change_day_3"."change_day"
), "with_cumulative_partial_count_2" AS (
  SELECT
    "change_day",
    CAST(SUM("partial_count")
      OVER (ORDER BY "change_day" NULLS LAST
        ROWS UNBOUNDED PRECEDING) AS BIGINT) AS "cumulative_partial_count",
    CAST(SUM("partial_sum")
      OVER (ORDER BY "change_day" NULLS LAST
        ROWS UNBOUNDED PRECEDING) AS BIGINT) AS "cumulative_partial_sum",
    CAST(SUM("partial_count_2")
      OVER (ORDER BY "change_day" NULLS LAST
        ROWS UNBOUNDED PRECEDING) AS BIGINT) AS "cumulative_partial_count_2"
  FROM "joined_3"
), "by_year_quarter" AS (
  SELECT
    "filtered"."year",
    "filtered"."year_is_all",
    "filtered"."quarter",
    "filtered"."quarter_is_all",
    CASE WHEN MAX("with_cumulative_partial_count_2"."cumulative_partial_count") > 0
      THEN MAX("with_cumulative_partial_count_2"."cumulative_partial_sum") END AS "owed"
  FROM "with_cumulative_partial_count_2"
  JOIN "filtered" ON "with_cumulative_partial_count_2"."change_day" = "filtered"."last_day"
  WHERE "with_cumulative_partial_count_2"."cumulative_partial_count_2" > 0
  GROUP BY
    "filtered"."year",
    "filtered"."year_is_all",
    "filtered"."quarter",
    "filtered"."quarter_is_all"
), "total_5" AS (
  SELECT 1 AS "present"
), "joined_4" AS (
  SELECT
    "by_year_quarter"."year",
    COALESCE("by_year_quarter"."year_is_all", "total_5"."present", 0) AS "year_is_all",
    "by_year_quarter"."quarter",
    COALESCE("by_year_quarter"."quarter_is_all", "total_5"."present", 0) AS "quarter_is_all",
    "by_year_quarter"."owed"
  FROM "by_year_quarter"
  FULL JOIN "total_5"
    ON "by_year_quarter"."year_is_all" = "total_5"."present"
    AND "by_year_quarter"."quarter_is_all" = "total_5"."present"
)
SELECT "year", "quarter", "owed", "year_is_all", "quarter_is_all"
FROM "joined_4";

-- model/bridge
WITH "by_linked_order_id_category_key" AS (
  SELECT "lines"."order_id", "products"."category" AS "category_key"
  FROM "lines"
  LEFT JOIN "products" ON "lines"."product" IS NOT DISTINCT FROM "products"."product"
  GROUP BY "lines"."order_id", "products"."category"
), "joined" AS (
  SELECT
    "by_linked_order_id_category_key"."category_key" AS "category",
    0 AS "category_is_all",
    CAST(SUM("orders"."freight") AS BIGINT) AS "freight_via_lines",
    COUNT(*) AS "order_count_via_lines",
    CAST(NULL AS BIGINT) AS "freight_2",
    CAST(NULL AS BIGINT) AS "order_count_2"
  FROM "orders"
  LEFT JOIN "by_linked_order_id_category_key"
    ON "orders"."order_id" IS NOT DISTINCT FROM "by_linked_order_id_category_key"."order_id"
  GROUP BY "by_linked_order_id_category_key"."category_key"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "category",
    1 AS "category_is_all",
    CAST(NULL AS BIGINT) AS "freight_via_lines",
    CAST(NULL AS BIGINT) AS "order_count_via_lines",
    CAST(SUM("freight") AS BIGINT) AS "freight_2",
    COUNT(*) AS "order_count_2"
  FROM "orders"
), "by_linked_customer_category_key" AS (
  SELECT "orders"."customer", "products"."category" AS "category_key"
  FROM "lines"
  JOIN "orders" ON "lines"."order_id" IS NOT DISTINCT FROM "orders"."order_id"
  LEFT JOIN "products" ON "lines"."product" IS NOT DISTINCT FROM "products"."product"
  GROUP BY "orders"."customer", "products"."category"
), "joined_2" AS (
  SELECT
    "by_linked_customer_category_key"."category_key" AS "category",
    0 AS "category_is_all",
    AVG("customers"."age") AS "age_via_lines",
    CAST(NULL AS DOUBLE) AS "age_2"
  FROM "customers"
  LEFT JOIN "by_linked_customer_category_key"
    ON "customers"."customer" IS NOT DISTINCT FROM "by_linked_customer_category_key"."customer"
  GROUP BY "by_linked_customer_category_key"."category_key"
  UNION ALL
  SELECT
    CAST(NULL AS VARCHAR) AS "category",
    1 AS "category_is_all",
    CAST(NULL AS DOUBLE) AS "age_via_lines",
    AVG("age") AS "age_2"
  FROM "customers"
), "joined_3" AS (
  SELECT
    COALESCE("joined"."category", "joined_2"."category") AS "category",
    COALESCE("joined"."category_is_all", "joined_2"."category_is_all", 0) AS "category_is_all",
    "joined"."freight_via_lines",
    "joined"."order_count_via_lines",
    "joined"."freight_2",
    "joined"."order_count_2",
    "joined_2"."age_via_lines",
    "joined_2"."age_2"
  FROM "joined"
  FULL JOIN "joined_2"
    ON "joined"."category" IS NOT DISTINCT FROM "joined_2"."category"
    AND "joined"."category_is_all" = "joined_2"."category_is_all"
)
SELECT
  "category",
  CASE WHEN "category_is_all" <> 1 THEN "freight_via_lines" ELSE "freight_2" END AS "freight",
  CASE WHEN "category_is_all" <> 1 THEN COALESCE("order_count_via_lines", 0)
    ELSE COALESCE("order_count_2", 0) END AS "order_count",
  CASE WHEN "category_is_all" <> 1 THEN "age_via_lines" ELSE "age_2" END AS "age",
  "category_is_all"
FROM "joined_3";

-- model/budget
-- Not checked by this statement:
--   no decimal overflows
WITH "keyed" AS (
  SELECT
    "lines"."amount",
    "products"."category",
    EXTRACT(QUARTER FROM "orders"."ordered_on") AS "quarter"
  FROM "lines"
  JOIN "orders" ON "lines"."order_id" IS NOT DISTINCT FROM "orders"."order_id"
  LEFT JOIN "products" ON "lines"."product" IS NOT DISTINCT FROM "products"."product"
  WHERE "orders"."ordered_on" >= DATE '2024-01-01' AND "orders"."ordered_on" < DATE '2025-01-01'
), "keyed_2" AS (
  SELECT "planned", "category", EXTRACT(QUARTER FROM "month") AS "quarter"
  FROM "budget"
  WHERE "month" >= DATE '2024-01-01' AND "month" < DATE '2025-01-01'
), "totals" AS (
  SELECT
    "category",
    GROUPING("category") AS "category_is_all",
    "quarter",
    GROUPING("quarter") AS "quarter_is_all",
    SUM("amount") AS "revenue"
  FROM "keyed"
  GROUP BY CUBE ("category", "quarter")
), "totals_2" AS (
  SELECT
    "category",
    GROUPING("category") AS "category_is_all",
    "quarter",
    GROUPING("quarter") AS "quarter_is_all",
    CAST(SUM("planned") AS BIGINT) AS "planned"
  FROM "keyed_2"
  GROUP BY CUBE ("category", "quarter")
), "joined" AS (
  SELECT
    COALESCE("totals"."category", "totals_2"."category") AS "category",
    COALESCE("totals"."category_is_all", "totals_2"."category_is_all", 0) AS "category_is_all",
    COALESCE("totals"."quarter", "totals_2"."quarter") AS "quarter",
    COALESCE("totals"."quarter_is_all", "totals_2"."quarter_is_all", 0) AS "quarter_is_all",
    "totals"."revenue",
    "totals_2"."planned"
  FROM "totals"
  FULL JOIN "totals_2"
    ON "totals"."category" IS NOT DISTINCT FROM "totals_2"."category"
    AND "totals"."category_is_all" = "totals_2"."category_is_all"
    AND "totals"."quarter" IS NOT DISTINCT FROM "totals_2"."quarter"
    AND "totals"."quarter_is_all" = "totals_2"."quarter_is_all"
)
SELECT "category", "quarter", "revenue", "planned", "category_is_all", "quarter_is_all"
FROM "joined";

-- model/last-year-under-a-filter
-- Not checked by this statement:
--   no decimal overflows
--   dates lie in the years 1 to 9999
WITH "joined" AS (
  SELECT "lines"."amount", "orders"."ordered_on"
  FROM "lines"
  JOIN "orders" ON "lines"."order_id" IS NOT DISTINCT FROM "orders"."order_id"
  WHERE "orders"."ordered_on" >= DATE '2023-01-01' AND "orders"."ordered_on" < DATE '2025-01-01'
), "keyed" AS (
  SELECT "amount", EXTRACT(QUARTER FROM "ordered_on") AS "quarter"
  FROM "joined"
  WHERE "ordered_on" >= DATE '2024-01-01' AND "ordered_on" < DATE '2025-01-01'
), "keyed_2" AS (
  SELECT
    "amount",
    EXTRACT(QUARTER FROM CAST("ordered_on" + 12 * INTERVAL '1' MONTH AS DATE)) AS "quarter"
  FROM "joined"
  WHERE "ordered_on" >= DATE '2023-01-01' AND "ordered_on" < DATE '2024-01-01'
), "totals" AS (
  SELECT "quarter", GROUPING("quarter") AS "quarter_is_all", SUM("amount") AS "revenue"
  FROM "keyed"
  GROUP BY ROLLUP ("quarter")
), "totals_2" AS (
  SELECT "quarter", GROUPING("quarter") AS "quarter_is_all", SUM("amount") AS "last_year"
  FROM "keyed_2"
  GROUP BY ROLLUP ("quarter")
), "joined_2" AS (
  SELECT
    COALESCE("totals"."quarter", "totals_2"."quarter") AS "quarter",
    COALESCE("totals"."quarter_is_all", "totals_2"."quarter_is_all", 0) AS "quarter_is_all",
    "totals"."revenue",
    "totals_2"."last_year"
  FROM "totals"
  FULL JOIN "totals_2"
    ON "totals"."quarter" IS NOT DISTINCT FROM "totals_2"."quarter"
    AND "totals"."quarter_is_all" = "totals_2"."quarter_is_all"
)
SELECT
  "quarter",
  "revenue",
  "last_year",
  CAST("revenue" AS DOUBLE) / NULLIF("last_year", 0) - 1.0e0 AS "growth",
  "quarter_is_all"
FROM "joined_2";

-- model/rolling
-- Not checked by this statement:
--   no decimal overflows
--   dates lie in the years 1 to 9999
WITH "total" AS (
  SELECT MIN("ordered_on") AS "min_ordered_on", MAX("ordered_on") AS "max_ordered_on"
  FROM "orders"
), "total_2" AS (
  SELECT MIN("counted_on") AS "min_counted_on", MAX("counted_on") AS "max_counted_on"
  FROM "stock"
), "total_3" AS (
  SELECT MIN("changed_on") AS "min_changed_on", MAX("changed_on") AS "max_changed_on"
  FROM "balances"
), "total_4" AS (
  SELECT MIN("month") AS "min_month", MAX("month") AS "max_month"
  FROM "budget"
), "unpivoted" AS (
  SELECT
    UNNEST(ARRAY['first_in_orders', 'last_in_orders', 'first_in_stock', 'last_in_stock',
      'first_in_balances', 'last_in_balances', 'first_in_budget', 'last_in_budget']) AS "which_end",
    UNNEST(ARRAY["total"."min_ordered_on", "total"."max_ordered_on", "total_2"."min_counted_on",
      "total_2"."max_counted_on", "total_3"."min_changed_on", "total_3"."max_changed_on",
      "total_4"."min_month", "total_4"."max_month"]) AS "end_day"
  FROM "total"
  CROSS JOIN "total_2"
  CROSS JOIN "total_3"
  CROSS JOIN "total_4"
), "by_calendar_month" AS (
  SELECT CAST(DATE_TRUNC('month', "end_day") AS DATE) AS "calendar_month"
  FROM "unpivoted"
  WHERE "end_day" IS NOT NULL
  GROUP BY CAST(DATE_TRUNC('month', "end_day") AS DATE)
), "by_calendar_month_2" AS (
  SELECT "calendar_month"
  FROM "by_calendar_month"
  WHERE "calendar_month" IS NOT NULL
  GROUP BY "calendar_month"
), "span" AS (
  SELECT
    MIN("calendar_month") AS "first",
    EXTRACT(YEAR FROM MAX("calendar_month")) * 12 + EXTRACT(MONTH FROM MAX("calendar_month"))
      - (EXTRACT(YEAR FROM MIN("calendar_month")) * 12
        + EXTRACT(MONTH FROM MIN("calendar_month"))) AS "steps"
  FROM "by_calendar_month_2"
), "steps" AS (
  SELECT "first", UNNEST(generate_series(0, "steps")) AS "step"
  FROM "span"
  WHERE "steps" >= 0
), "filtered" AS (
  SELECT "calendar_month"
  FROM "by_calendar_month"
  WHERE "calendar_month" >= DATE '2023-11-01' AND "calendar_month" < DATE '2025-01-01'
), "series" AS (
  SELECT CAST("first" + CAST("step" AS INTEGER) * INTERVAL '1' MONTH AS DATE) AS "calendar_month"
  FROM "steps"
  WHERE CAST("first" + CAST("step" AS INTEGER) * INTERVAL '1' MONTH AS DATE) >= DATE '2023-11-01'
    AND CAST("first" + CAST("step" AS INTEGER) * INTERVAL '1' MONTH AS DATE) < DATE '2025-01-01'
), "joined" AS (
  SELECT COALESCE("filtered"."calendar_month", "series"."calendar_month") AS "calendar_month"
  FROM "filtered"
  FULL JOIN "series" ON "filtered"."calendar_month" = "series"."calendar_month"
), "by_month_key" AS (
  SELECT EXTRACT(MONTH FROM "calendar_month") AS "month_key", MAX("calendar_month") AS "last_day"
  FROM "joined"
  WHERE "calendar_month" >= DATE '2024-01-01' AND "calendar_month" < DATE '2025-01-01'
  GROUP BY EXTRACT(MONTH FROM "calendar_month")
  HAVING MAX("calendar_month") IS NOT NULL
), "by_calendar_month_3" AS (
  SELECT
    CAST(DATE_TRUNC('month', "orders"."ordered_on") AS DATE) AS "calendar_month",
    SUM("lines"."amount") AS "partial_sum"
  FROM "lines"
  JOIN "orders" ON "lines"."order_id" IS NOT DISTINCT FROM "orders"."order_id"
  WHERE "orders"."ordered_on" >= DATE '2023-11-01' AND "orders"."ordered_on" < DATE '2025-01-01'
  GROUP BY CAST(DATE_TRUNC('month', "orders"."ordered_on") AS DATE)
), "by_month_key_calendar_month" AS (
  SELECT "by_month_key"."month_key", "joined"."calendar_month"
  FROM "by_month_key"
  CROSS JOIN "joined"
  WHERE "joined"."calendar_month" >= DATE '2023-11-01'
    AND "joined"."calendar_month" < DATE '2025-01-01'
    AND "joined"."calendar_month"
      >= CAST(CAST(DATE_TRUNC('month', "by_month_key"."last_day") AS DATE)
        + -2 * INTERVAL '1' MONTH AS DATE)
    AND "joined"."calendar_month" <= "by_month_key"."last_day"
  GROUP BY "by_month_key"."month_key", "joined"."calendar_month"
), "by_value_fact_day" AS (
  SELECT "customer" AS "value", "ordered_on" AS "fact_day"
  FROM "orders"
  WHERE "ordered_on" >= DATE '2023-12-19' AND "ordered_on" < DATE '2025-01-01'
  GROUP BY "customer", "ordered_on"
), "with_next_fact_day" AS (
  SELECT
    "value",
    "fact_day",
    LEAD("fact_day") OVER (PARTITION BY "value" ORDER BY "fact_day") AS "next_fact_day"
  FROM "by_value_fact_day"
), "derived" AS (
  SELECT
    "value",
    "fact_day",
    CASE WHEN "fact_day" >= DATE '9999-12-18' OR "next_fact_day" < ("fact_day" + 14)
        THEN "next_fact_day"
      ELSE "fact_day" + 14 END AS "until"
  FROM "with_next_fact_day"
), "by_fact_day_until" AS (
  SELECT "fact_day", "until", COUNT(*) AS "occurring", COUNT("value") AS "counted"
  FROM "derived"
  GROUP BY "fact_day", "until"
), "by_fact_day" AS (
  SELECT
    "fact_day",
    CAST(SUM("occurring") AS BIGINT) AS "occurring",
    CAST(SUM("counted") AS BIGINT) AS "counted"
  FROM "by_fact_day_until"
  GROUP BY "fact_day"
), "by_fact_day_2" AS (
  SELECT
    "until" AS "fact_day",
    CAST(SUM("occurring") AS BIGINT) AS "occurring_less",
    CAST(SUM("counted") AS BIGINT) AS "counted_less"
  FROM "by_fact_day_until"
  GROUP BY "until"
), "joined_2" AS (
  SELECT
    COALESCE("by_fact_day"."fact_day", "by_fact_day_2"."fact_day") AS "fact_day",
    "by_fact_day"."occurring",
    "by_fact_day"."counted",
    "by_fact_day_2"."occurring_less",
    "by_fact_day_2"."counted_less"
  FROM "by_fact_day"
  FULL JOIN "by_fact_day_2" ON "by_fact_day"."fact_day" = "by_fact_day_2"."fact_day"
), "unpivoted_2" AS (
  SELECT
    UNNEST(ARRAY['first_in_orders_2', 'last_in_orders_2', 'first_in_stock_2', 'last_in_stock_2',
      'first_in_balances_2', 'last_in_balances_2', 'first_in_budget_2',
      'last_in_budget_2']) AS "which_end_2",
    UNNEST(ARRAY["total"."min_ordered_on", "total"."max_ordered_on", "total_2"."min_counted_on",
      "total_2"."max_counted_on", "total_3"."min_changed_on", "total_3"."max_changed_on",
      "total_4"."min_month", "total_4"."max_month"]) AS "end_day_2"
  FROM "total"
  CROSS JOIN "total_2"
  CROSS JOIN "total_3"
  CROSS JOIN "total_4"
), "by_calendar_day" AS (
  SELECT "end_day_2" AS "calendar_day"
  FROM "unpivoted_2"
  WHERE "end_day_2" IS NOT NULL
  GROUP BY "end_day_2"
), "by_calendar_day_2" AS (
  SELECT "calendar_day"
  FROM "by_calendar_day"
  WHERE "calendar_day" IS NOT NULL
  GROUP BY "calendar_day"
), "span_2" AS (
  SELECT MIN("calendar_day") AS "first", MAX("calendar_day") - MIN("calendar_day") AS "steps"
  FROM "by_calendar_day_2"
), "steps_2" AS (
  SELECT "first", UNNEST(generate_series(0, "steps")) AS "step"
  FROM "span_2"
  WHERE "steps" >= 0
), "filtered_2" AS (
  SELECT "calendar_day"
  FROM "by_calendar_day"
  WHERE "calendar_day" >= DATE '2024-01-01' AND "calendar_day" < DATE '2025-01-01'
), "series_2" AS (
  SELECT "first" + CAST("step" AS INTEGER) AS "calendar_day"
  FROM "steps_2"
  WHERE ("first" + CAST("step" AS INTEGER)) >= DATE '2024-01-01'
    AND ("first" + CAST("step" AS INTEGER)) < DATE '2025-01-01'
), "joined_3" AS (
  SELECT COALESCE("filtered_2"."calendar_day", "series_2"."calendar_day") AS "calendar_day"
  FROM "filtered_2"
  FULL JOIN "series_2" ON "filtered_2"."calendar_day" = "series_2"."calendar_day"
), "by_month_key_2" AS (
  SELECT EXTRACT(MONTH FROM "calendar_day") AS "month_key", MAX("calendar_day") AS "last_day_2"
  FROM "joined_3"
  GROUP BY EXTRACT(MONTH FROM "calendar_day")
  HAVING MAX("calendar_day") IS NOT NULL
), "derived_2" AS (
  SELECT
    "fact_day",
    COALESCE("occurring", 0) - COALESCE("occurring_less", 0) AS "occurring",
    COALESCE("counted", 0) - COALESCE("counted_less", 0) AS "counted"
  FROM "joined_2"
), "by_fact_day_3" AS (
  SELECT "last_day_2" AS "fact_day"
  FROM "by_month_key_2"
  GROUP BY "last_day_2"
), "joined_4" AS (
  SELECT
    COALESCE("derived_2"."fact_day", "by_fact_day_3"."fact_day") AS "fact_day",
    "derived_2"."occurring",
    "derived_2"."counted"
  FROM "derived_2"
  FULL JOIN "by_fact_day_3" ON "derived_2"."fact_day" = "by_fact_day_3"."fact_day"
), "with_cumulative_counted" AS (
  SELECT
    "fact_day",
    CAST(SUM("occurring")
      OVER (ORDER BY "fact_day" NULLS LAST
        ROWS UNBOUNDED PRECEDING) AS BIGINT) AS "cumulative_occurring",
    CAST(SUM("counted")
      OVER (ORDER BY "fact_day" NULLS LAST
        ROWS UNBOUNDED PRECEDING) AS BIGINT) AS "cumulative_counted"
  FROM "joined_4"
), "by_month" AS (
  SELECT
    "by_month_key_calendar_month"."month_key" AS "month",
    SUM("by_calendar_month_3"."partial_sum") AS "recent"
  FROM "by_calendar_month_3"
  JOIN "by_month_key_calendar_month"
    ON "by_calendar_month_3"."calendar_month" = "by_month_key_calendar_month"."calendar_month"
  GROUP BY "by_month_key_calendar_month"."month_key"
), "by_month_2" AS (
  SELECT
    "by_month_key_2"."month_key" AS "month",
    MAX("with_cumulative_counted"."cumulative_counted") AS "active"
  FROM "with_cumulative_counted"
  JOIN "by_month_key_2" ON "with_cumulative_counted"."fact_day" = "by_month_key_2"."last_day_2"
  WHERE "with_cumulative_counted"."cumulative_occurring" > 0
  GROUP BY "by_month_key_2"."month_key"
), "joined_5" AS (
  SELECT
    COALESCE("by_month"."month", "by_month_2"."month") AS "month",
    "by_month"."recent",
    "by_month_2"."active"
  FROM "by_month"
  FULL JOIN "by_month_2" ON "by_month"."month" = "by_month_2"."month"
)
SELECT "month", "recent", COALESCE("active", 0) AS "active"
FROM "joined_5";

-- model/shares
-- Not checked by this statement:
--   no decimal overflows
WITH "by_product" AS (
  SELECT "product", SUM("amount") AS "revenue_part"
  FROM "lines"
  GROUP BY "product"
), "totals" AS (
  SELECT
    "products"."category",
    GROUPING("products"."category") AS "category_is_all",
    "by_product"."product",
    GROUPING("by_product"."product") AS "product_is_all",
    SUM("by_product"."revenue_part") AS "revenue"
  FROM "by_product"
  JOIN "products" ON "by_product"."product" IS NOT DISTINCT FROM "products"."product"
  WHERE "products"."category" <> 'care'
  GROUP BY ROLLUP ("products"."category", "by_product"."product")
), "with_revenue_total" AS (
  SELECT
    "category",
    "category_is_all",
    "product",
    "product_is_all",
    "revenue",
    MAX(CASE WHEN "product_is_all" = 1 THEN "revenue" END)
      OVER (PARTITION BY "category", "category_is_all") AS "revenue_total"
  FROM "totals"
)
SELECT
  "with_revenue_total"."category",
  "with_revenue_total"."product",
  "with_revenue_total"."revenue",
  CASE WHEN "with_revenue_total"."category_is_all" <> 1
        AND "with_revenue_total"."product_is_all" <> 1
      THEN CAST("with_revenue_total"."revenue" AS DOUBLE)
        / NULLIF("with_revenue_total"."revenue_total", 0)
    ELSE CAST("with_revenue_total"."revenue" AS DOUBLE)
      / NULLIF("totals"."revenue", 0) END AS "of_parent",
  CAST("with_revenue_total"."revenue" AS DOUBLE) / NULLIF("totals"."revenue", 0) AS "of_all",
  "with_revenue_total"."category_is_all",
  "with_revenue_total"."product_is_all"
FROM "with_revenue_total"
LEFT JOIN "totals" ON "totals"."category_is_all" = 1 AND "totals"."product_is_all" = 1;

-- model/snapshots
WITH "joined" AS (
  SELECT "stock"."counted_on", "stock"."units", "products"."category" AS "products_category"
  FROM "stock"
  LEFT JOIN "products" ON "stock"."product" IS NOT DISTINCT FROM "products"."product"
), "keyed" AS (
  SELECT "counted_on", EXTRACT(YEAR FROM "counted_on") AS "year"
  FROM "stock"
), "totals" AS (
  SELECT "year", GROUPING("year") AS "year_is_all", MAX("counted_on") AS "last_day"
  FROM "keyed"
  GROUP BY ROLLUP ("year")
), "totals_2" AS (
  SELECT
    "products_category" AS "category_key",
    GROUPING("products_category") AS "category_key_is_all",
    "counted_on" AS "last_day",
    CAST(SUM("units") AS BIGINT) AS "partial_sum"
  FROM "joined"
  GROUP BY "counted_on", ROLLUP ("products_category")
), "keyed_2" AS (
  SELECT "counted_on", EXTRACT(YEAR FROM "counted_on") AS "year"
  FROM "stock"
), "totals_3" AS (
  SELECT "year", GROUPING("year") AS "year_is_all", MIN("counted_on") AS "first_day"
  FROM "keyed_2"
  GROUP BY ROLLUP ("year")
), "totals_4" AS (
  SELECT
    "products_category" AS "category_key",
    GROUPING("products_category") AS "category_key_is_all",
    "counted_on" AS "first_day",
    CAST(SUM("units") AS BIGINT) AS "partial_sum_2"
  FROM "joined"
  GROUP BY "counted_on", ROLLUP ("products_category")
), "by_category_year" AS (
  SELECT
    "totals_2"."category_key" AS "category",
    "totals_2"."category_key_is_all" AS "category_is_all",
    "totals"."year",
    "totals"."year_is_all",
    CAST(SUM("totals_2"."partial_sum") AS BIGINT) AS "on_hand"
  FROM "totals_2"
  JOIN "totals" ON "totals_2"."last_day" = "totals"."last_day"
  WHERE "totals"."last_day" IS NOT NULL
  GROUP BY
    "totals_2"."category_key",
    "totals_2"."category_key_is_all",
    "totals"."year",
    "totals"."year_is_all"
), "by_category_year_2" AS (
  SELECT
    "totals_4"."category_key" AS "category",
    "totals_4"."category_key_is_all" AS "category_is_all",
    "totals_3"."year",
    "totals_3"."year_is_all",
    CAST(SUM("totals_4"."partial_sum_2") AS BIGINT) AS "first"
  FROM "totals_4"
  JOIN "totals_3" ON "totals_4"."first_day" = "totals_3"."first_day"
  WHERE "totals_3"."first_day" IS NOT NULL
  GROUP BY
    "totals_4"."category_key",
    "totals_4"."category_key_is_all",
    "totals_3"."year",
    "totals_3"."year_is_all"
), "joined_2" AS (
  SELECT
    COALESCE("by_category_year"."category", "by_category_year_2"."category") AS "category",
    COALESCE("by_category_year"."category_is_all", "by_category_year_2"."category_is_all",
      0) AS "category_is_all",
    COALESCE("by_category_year"."year", "by_category_year_2"."year") AS "year",
    COALESCE("by_category_year"."year_is_all", "by_category_year_2"."year_is_all",
      0) AS "year_is_all",
    "by_category_year"."on_hand",
    "by_category_year_2"."first"
  FROM "by_category_year"
  FULL JOIN "by_category_year_2"
    ON "by_category_year"."category" IS NOT DISTINCT FROM "by_category_year_2"."category"
    AND "by_category_year"."category_is_all" = "by_category_year_2"."category_is_all"
    AND "by_category_year"."year" IS NOT DISTINCT FROM "by_category_year_2"."year"
    AND "by_category_year"."year_is_all" = "by_category_year_2"."year_is_all"
), "total" AS (
  SELECT 1 AS "present"
), "joined_3" AS (
  SELECT
    "joined_2"."category",
    COALESCE("joined_2"."category_is_all", "total"."present", 0) AS "category_is_all",
    "joined_2"."year",
    COALESCE("joined_2"."year_is_all", "total"."present", 0) AS "year_is_all",
    "joined_2"."on_hand",
    "joined_2"."first"
  FROM "joined_2"
  FULL JOIN "total"
    ON "joined_2"."category_is_all" = "total"."present"
    AND "joined_2"."year_is_all" = "total"."present"
)
SELECT "category", "year", "on_hand", "first", "category_is_all", "year_is_all"
FROM "joined_3";

-- model/two-grains
-- Not checked by this statement:
--   no decimal overflows
WITH "joined" AS (
  SELECT "orders"."order_id", "orders"."freight", "customers"."segment"
  FROM "orders"
  LEFT JOIN "customers" ON "orders"."customer" IS NOT DISTINCT FROM "customers"."customer"
), "totals" AS (
  SELECT
    "joined"."segment",
    GROUPING("joined"."segment") AS "segment_is_all",
    SUM("lines"."amount") AS "revenue"
  FROM "lines"
  LEFT JOIN "joined" ON "lines"."order_id" IS NOT DISTINCT FROM "joined"."order_id"
  GROUP BY ROLLUP ("joined"."segment")
), "totals_2" AS (
  SELECT
    "segment",
    GROUPING("segment") AS "segment_is_all",
    CAST(SUM("freight") AS BIGINT) AS "freight",
    COUNT(*) AS "order_count"
  FROM "joined"
  GROUP BY ROLLUP ("segment")
), "joined_2" AS (
  SELECT
    COALESCE("totals"."segment", "totals_2"."segment") AS "segment",
    COALESCE("totals"."segment_is_all", "totals_2"."segment_is_all", 0) AS "segment_is_all",
    "totals"."revenue",
    "totals_2"."freight",
    "totals_2"."order_count"
  FROM "totals"
  FULL JOIN "totals_2"
    ON "totals"."segment" IS NOT DISTINCT FROM "totals_2"."segment"
    AND "totals"."segment_is_all" = "totals_2"."segment_is_all"
)
SELECT
  "segment",
  "revenue",
  "freight",
  CAST("revenue" AS DOUBLE) / NULLIF(COALESCE("order_count", 0), 0) AS "per_order",
  "segment_is_all"
FROM "joined_2";
