-- agrawal/query-1.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- agrawal/query-2.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- agrawal/query-3.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- agrawal/query-4.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- agrawal/query-5.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- agrawal/query-6.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- agrawal/query-7.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- agrawal/query-8.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- bikes/kinds.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- bikes/quarters.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- birdstrikes.orthant
-- Not checked by this statement:
--   no value in the top has the label of the others
--   no integer overflows
WITH `top` AS (
  SELECT `Wildlife Species` AS `species`
  FROM `birdstrikes`
  GROUP BY `Wildlife Species`
  ORDER BY SUM(`Cost Total $`) DESC NULLS LAST, `species` NULLS LAST
  LIMIT 4
), `by_species` AS (
  SELECT
    `Wildlife Species` AS `species`,
    COUNT(*) AS `strikes_part`,
    SUM(`Cost Total $`) AS `cost_part`
  FROM `birdstrikes`
  GROUP BY `Wildlife Species`
), `by_species_2` AS (
  SELECT `species`, 1 AS `is_top`
  FROM `top`
  GROUP BY `species`
), `finest` AS (
  SELECT
    CASE WHEN `by_species_2`.`is_top` THEN `by_species`.`species` ELSE 'Other' END AS `species`,
    SUM(`by_species`.`strikes_part`) AS `strikes`,
    SUM(`by_species`.`cost_part`) AS `cost`
  FROM `by_species`
  LEFT JOIN `by_species_2` ON `by_species`.`species` IS `by_species_2`.`species`
  GROUP BY CASE WHEN `by_species_2`.`is_top` THEN `by_species`.`species` ELSE 'Other' END
), `totals` AS (
  SELECT `species`, 0 AS `species_is_all`, SUM(`strikes`) AS `strikes`, SUM(`cost`) AS `cost`
  FROM `finest`
  GROUP BY `species`
  UNION ALL
  SELECT
    CAST(NULL AS TEXT) AS `species`,
    1 AS `species_is_all`,
    SUM(`strikes`) AS `strikes`,
    SUM(`cost`) AS `cost`
  FROM `finest`
), `with_other_cost` AS (
  SELECT
    COALESCE(`strikes`, 0) AS `strikes`,
    `cost`,
    `species_is_all` = 1 AS `sort key 5`,
    `species` = 'Other' AS `sort key 6`,
    `species`,
    `species_is_all`,
    CAST(100 * COALESCE(`strikes`, 0) AS REAL)
      / NULLIF(MAX(CASE WHEN `species_is_all` = 1 THEN COALESCE(`totals`.`strikes`, 0) END) OVER (),
        0) AS `pct_of_strikes_unrounded`,
    CAST(100 * `cost` AS REAL)
      / NULLIF(MAX(CASE WHEN `species_is_all` = 1 THEN `cost` END) OVER (),
        0) AS `pct_of_cost_unrounded`
  FROM `totals`
)
SELECT
  `species`,
  `strikes`,
  `cost`,
  CASE WHEN ABS(`pct_of_strikes_unrounded`) >= 1000000000000000.0e0 / 10.0e0
      THEN `pct_of_strikes_unrounded`
    ELSE SIGN(`pct_of_strikes_unrounded`)
      * (FLOOR(ABS(`pct_of_strikes_unrounded`) * 10.0e0)
        + CASE WHEN ABS(`pct_of_strikes_unrounded`)
              >= (FLOOR(ABS(`pct_of_strikes_unrounded`) * 10.0e0) + 0.5e0) / 10.0e0
            THEN 1
          ELSE 0 END)
      / 10.0e0 END AS `pct_of_strikes`,
  CASE WHEN ABS(`pct_of_cost_unrounded`) >= 1000000000000000.0e0 / 10.0e0
      THEN `pct_of_cost_unrounded`
    ELSE SIGN(`pct_of_cost_unrounded`)
      * (FLOOR(ABS(`pct_of_cost_unrounded`) * 10.0e0)
        + CASE WHEN ABS(`pct_of_cost_unrounded`)
              >= (FLOOR(ABS(`pct_of_cost_unrounded`) * 10.0e0) + 0.5e0) / 10.0e0
            THEN 1
          ELSE 0 END)
      / 10.0e0 END AS `pct_of_cost`,
  `species_is_all`
FROM `with_other_cost`
ORDER BY
  `sort key 5`,
  `sort key 6` NULLS LAST,
  `cost` DESC NULLS LAST,
  `species_is_all`,
  `species` NULLS LAST;

-- gray/table-3b.orthant
SELECT
  `model`,
  `year`,
  `color`,
  `units`,
  SUM(`units`) OVER (PARTITION BY `model`, `year`) AS `by_year`,
  SUM(`units`) OVER (PARTITION BY `model`) AS `by_model`
FROM `cars`
WHERE `model` = 'Chevy';

-- gray/table-4.orthant
WITH `finest` AS (
  SELECT `model`, `year`, `color`, SUM(`units`) AS `units`
  FROM `cars`
  GROUP BY `model`, `year`, `color`
), `totals` AS (
  SELECT
    `model`,
    0 AS `model_is_all`,
    `year`,
    0 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`, `color`
  UNION ALL
  SELECT
    `model`,
    0 AS `model_is_all`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    0 AS `model_is_all`,
    CAST(NULL AS INTEGER) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`
  UNION ALL
  SELECT
    CAST(NULL AS TEXT) AS `model`,
    1 AS `model_is_all`,
    `year`,
    0 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `year`, `color`
  UNION ALL
  SELECT
    CAST(NULL AS TEXT) AS `model`,
    1 AS `model_is_all`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `year`
  UNION ALL
  SELECT
    CAST(NULL AS TEXT) AS `model`,
    1 AS `model_is_all`,
    CAST(NULL AS INTEGER) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
)
SELECT `model`, `year`, `color`, `units`, `model_is_all`, `year_is_all`, `color_is_all`
FROM `totals`;

-- gray/table-5a.orthant
WITH `finest` AS (
  SELECT `model`, `year`, `color`, SUM(`units`) AS `units`
  FROM `cars`
  WHERE `model` = 'Chevy'
  GROUP BY `model`, `year`, `color`
), `totals` AS (
  SELECT `model`, `year`, 0 AS `year_is_all`, `color`, 0 AS `color_is_all`, SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`, `color`
  UNION ALL
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS INTEGER) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`
)
SELECT `model`, `year`, `color`, `units`, `year_is_all`, `color_is_all`
FROM `totals`;

-- gray/table-5b.orthant
WITH `cars_rows` AS (
  SELECT `model`, `year`, `color`, `units`
  FROM `cars`
  WHERE `model` = 'Chevy'
), `finest` AS (
  SELECT `model`, `year`, `color`, SUM(`units`) AS `units`
  FROM `cars_rows`
  GROUP BY `model`, `year`, `color`
), `totals` AS (
  SELECT `model`, `year`, 0 AS `year_is_all`, `color`, 0 AS `color_is_all`, SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`, `color`
  UNION ALL
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS INTEGER) AS `year`,
    1 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `color`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS INTEGER) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`
), `finest_2` AS (
  SELECT `model`, `year`, `color`, SUM(`units`) AS `units`
  FROM `cars_rows`
  GROUP BY `model`, `year`, `color`
), `totals_2` AS (
  SELECT `model`, `year`, 0 AS `year_is_all`, `color`, 0 AS `color_is_all`, SUM(`units`) AS `units`
  FROM `finest_2`
  GROUP BY `model`, `year`, `color`
  UNION ALL
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest_2`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS INTEGER) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `finest_2`
  GROUP BY `model`
), `derived` AS (
  SELECT
    `model`,
    `year`,
    `year_is_all`,
    `color`,
    `color_is_all`,
    1 AS `in_right`,
    `units` AS `right_units`
  FROM `totals_2`
)
SELECT
  `totals`.`model`,
  `totals`.`year`,
  `totals`.`color`,
  `totals`.`units`,
  `totals`.`year_is_all`,
  `totals`.`color_is_all`
FROM `totals`
LEFT JOIN `derived`
  ON `totals`.`model` = `derived`.`model`
  AND `totals`.`year` IS `derived`.`year`
  AND `totals`.`year_is_all` = `derived`.`year_is_all`
  AND `totals`.`color` IS `derived`.`color`
  AND `totals`.`color_is_all` = `derived`.`color_is_all`
WHERE NOT (`derived`.`in_right` IS NOT NULL
  AND COALESCE(`totals`.`units` = `derived`.`right_units`,
    `totals`.`units` IS NULL AND `derived`.`right_units` IS NULL));

-- gray/table-6.orthant
WITH `finest` AS (
  SELECT `model`, `color`, `year`, SUM(`units`) AS `units`
  FROM `cars`
  GROUP BY `model`, `color`, `year`
), `totals` AS (
  SELECT `model`, `color`, 0 AS `color_is_all`, `year`, 0 AS `year_is_all`, SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `color`, `year`
  UNION ALL
  SELECT
    `model`,
    `color`,
    0 AS `color_is_all`,
    CAST(NULL AS INTEGER) AS `year`,
    1 AS `year_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `color`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    `year`,
    0 AS `year_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS TEXT) AS `color`,
    1 AS `color_is_all`,
    CAST(NULL AS INTEGER) AS `year`,
    1 AS `year_is_all`,
    SUM(`units`) AS `units`
  FROM `finest`
  GROUP BY `model`
)
SELECT `model`, `color`, `year`, `units`, `color_is_all`, `year_is_all`
FROM `totals`;

-- gray/table-7.orthant
-- Not checked by this statement:
--   one continent for each nation
WITH `values` (`day`, `nation`, `temp`) AS (
  VALUES
    ('1995-01-25', 'USA', 28),
    ('1995-01-25', 'Australia', 41),
    ('1995-07-25', 'USA', 37),
    ('1995-12-25', 'Australia', 48)
), `finest` AS (
  SELECT `day`, `nation`, MAX(`temp`) AS `hottest`
  FROM `values`
  GROUP BY `day`, `nation`
), `totals` AS (
  SELECT `day`, 0 AS `day_is_all`, `nation`, 0 AS `nation_is_all`, MAX(`hottest`) AS `hottest`
  FROM `finest`
  GROUP BY `day`, `nation`
  UNION ALL
  SELECT
    `day`,
    0 AS `day_is_all`,
    CAST(NULL AS TEXT) AS `nation`,
    1 AS `nation_is_all`,
    MAX(`hottest`) AS `hottest`
  FROM `finest`
  GROUP BY `day`
  UNION ALL
  SELECT
    CAST(NULL AS TEXT) AS `day`,
    1 AS `day_is_all`,
    `nation`,
    0 AS `nation_is_all`,
    MAX(`hottest`) AS `hottest`
  FROM `finest`
  GROUP BY `nation`
  UNION ALL
  SELECT
    CAST(NULL AS TEXT) AS `day`,
    1 AS `day_is_all`,
    CAST(NULL AS TEXT) AS `nation`,
    1 AS `nation_is_all`,
    MAX(`hottest`) AS `hottest`
  FROM `finest`
), `values_2` (`nation`, `continent`) AS (
  VALUES ('USA', 'North America'), ('Australia', 'Oceania')
), `by_nation_continent` AS (
  SELECT `nation`, `continent`
  FROM `values_2`
  GROUP BY `nation`, `continent`
)
SELECT
  `totals`.`day`,
  `totals`.`nation`,
  `totals`.`hottest`,
  CASE WHEN `totals`.`nation_is_all` <> 1 THEN `by_nation_continent`.`continent` END AS `continent`,
  `totals`.`day_is_all`,
  `totals`.`nation_is_all`
FROM `totals`
LEFT JOIN `by_nation_continent` ON `totals`.`nation` = `by_nation_continent`.`nation`;

-- ross/q1.orthant
WITH `supplies_rows` AS (
  SELECT `price`, `sales`, `supplier`, `customer`, `item`, `month`
  FROM `supplies`
  WHERE `year` = 1996
), `granularities` (`supplier_is_all`, `customer_is_all`, `item_is_all`, `month_is_all`) AS (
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
), `at_each_granularity` AS (
  SELECT
    `supplies_rows`.`price`,
    `supplies_rows`.`sales`,
    CASE WHEN `granularities`.`supplier_is_all` = 0
      THEN `supplies_rows`.`supplier` END AS `supplier`,
    `granularities`.`supplier_is_all`,
    CASE WHEN `granularities`.`customer_is_all` = 0
      THEN `supplies_rows`.`customer` END AS `customer`,
    `granularities`.`customer_is_all`,
    CASE WHEN `granularities`.`item_is_all` = 0 THEN `supplies_rows`.`item` END AS `item`,
    `granularities`.`item_is_all`,
    CASE WHEN `granularities`.`month_is_all` = 0 THEN `supplies_rows`.`month` END AS `month`,
    `granularities`.`month_is_all`
  FROM `supplies_rows`
  CROSS JOIN `granularities`
), `with_min_price` AS (
  SELECT
    `price`,
    `sales`,
    `supplier`,
    `supplier_is_all`,
    `customer`,
    `customer_is_all`,
    `item`,
    `item_is_all`,
    `month`,
    `month_is_all`,
    MIN(`price`)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`, `month_is_all`) AS `min_price`
  FROM `at_each_granularity`
), `totals` AS (
  SELECT
    `supplier`,
    `supplier_is_all`,
    `customer`,
    `customer_is_all`,
    `item`,
    `item_is_all`,
    `month`,
    `month_is_all`,
    MIN(`price`) AS `lowest`,
    SUM(`sales`) FILTER (WHERE `price` = `min_price`) AS `cheap_sales`
  FROM `with_min_price`
  GROUP BY
    `supplier`,
    `supplier_is_all`,
    `customer`,
    `customer_is_all`,
    `item`,
    `item_is_all`,
    `month`,
    `month_is_all`
  UNION ALL
  SELECT
    CAST(NULL AS TEXT) AS `supplier`,
    1 AS `supplier_is_all`,
    CAST(NULL AS TEXT) AS `customer`,
    1 AS `customer_is_all`,
    CAST(NULL AS TEXT) AS `item`,
    1 AS `item_is_all`,
    CAST(NULL AS INTEGER) AS `month`,
    1 AS `month_is_all`,
    CAST(NULL AS INTEGER) AS `lowest`,
    CAST(NULL AS INTEGER) AS `cheap_sales`
  WHERE NOT EXISTS (SELECT 1 FROM `supplies_rows`)
)
SELECT
  `supplier`,
  `customer`,
  `item`,
  `month`,
  `lowest`,
  `cheap_sales`,
  `supplier_is_all`,
  `customer_is_all`,
  `item_is_all`,
  `month_is_all`
FROM `totals`;

-- ross/q2.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.

-- ross/q3.orthant
WITH `supplies_rows` AS (
  SELECT `price`, `sales`, `delay`, `supplier`, `customer`, `item`, `month`
  FROM `supplies`
  WHERE `year` = 1996
), `granularities` (`supplier_is_all`, `customer_is_all`, `item_is_all`, `month_is_all`) AS (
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
), `at_each_granularity` AS (
  SELECT
    `supplies_rows`.`price`,
    `supplies_rows`.`sales`,
    `supplies_rows`.`delay`,
    CASE WHEN `granularities`.`supplier_is_all` = 0
      THEN `supplies_rows`.`supplier` END AS `supplier`,
    `granularities`.`supplier_is_all`,
    CASE WHEN `granularities`.`customer_is_all` = 0
      THEN `supplies_rows`.`customer` END AS `customer`,
    `granularities`.`customer_is_all`,
    CASE WHEN `granularities`.`item_is_all` = 0 THEN `supplies_rows`.`item` END AS `item`,
    `granularities`.`item_is_all`,
    CASE WHEN `granularities`.`month_is_all` = 0 THEN `supplies_rows`.`month` END AS `month`,
    `granularities`.`month_is_all`
  FROM `supplies_rows`
  CROSS JOIN `granularities`
), `with_min_price` AS (
  SELECT
    `price`,
    `sales`,
    `delay`,
    `supplier`,
    `supplier_is_all`,
    `customer`,
    `customer_is_all`,
    `item`,
    `item_is_all`,
    `month`,
    `month_is_all`,
    MIN(`price`)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`, `month_is_all`) AS `min_price`
  FROM `at_each_granularity`
), `with_max_delay` AS (
  SELECT
    `price`,
    `sales`,
    `delay`,
    `supplier`,
    `supplier_is_all`,
    `customer`,
    `customer_is_all`,
    `item`,
    `item_is_all`,
    `month`,
    `month_is_all`,
    `min_price`,
    MIN(CASE WHEN `price` = `min_price` THEN `delay` END)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`, `month_is_all`) AS `min_delay`,
    MAX(CASE WHEN `price` = `min_price` THEN `delay` END)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`, `month_is_all`) AS `max_delay`
  FROM `with_min_price`
), `totals` AS (
  SELECT
    `supplier`,
    `supplier_is_all`,
    `customer`,
    `customer_is_all`,
    `item`,
    `item_is_all`,
    `month`,
    `month_is_all`,
    MIN(`price`) AS `lowest`,
    MIN(`delay`) FILTER (WHERE `price` = `min_price`) AS `quickest`,
    MAX(`delay`) FILTER (WHERE `price` = `min_price`) AS `slowest`,
    SUM(`sales`) FILTER (WHERE `price` = `min_price` AND `delay` = `min_delay`) AS `sum_sales`,
    SUM(`sales`) FILTER (WHERE `price` = `min_price`) AS `sum_sales_2`,
    SUM(`sales`) FILTER (WHERE `price` = `min_price` AND `delay` = `max_delay`) AS `sum_sales_3`
  FROM `with_max_delay`
  GROUP BY
    `supplier`,
    `supplier_is_all`,
    `customer`,
    `customer_is_all`,
    `item`,
    `item_is_all`,
    `month`,
    `month_is_all`
  UNION ALL
  SELECT
    CAST(NULL AS TEXT) AS `supplier`,
    1 AS `supplier_is_all`,
    CAST(NULL AS TEXT) AS `customer`,
    1 AS `customer_is_all`,
    CAST(NULL AS TEXT) AS `item`,
    1 AS `item_is_all`,
    CAST(NULL AS INTEGER) AS `month`,
    1 AS `month_is_all`,
    CAST(NULL AS INTEGER) AS `lowest`,
    CAST(NULL AS INTEGER) AS `quickest`,
    CAST(NULL AS INTEGER) AS `slowest`,
    CAST(NULL AS INTEGER) AS `sum_sales`,
    CAST(NULL AS INTEGER) AS `sum_sales_2`,
    CAST(NULL AS INTEGER) AS `sum_sales_3`
  WHERE NOT EXISTS (SELECT 1 FROM `supplies_rows`)
)
SELECT
  `supplier`,
  `customer`,
  `item`,
  `month`,
  `lowest`,
  `quickest`,
  `slowest`,
  CAST(`sum_sales` AS REAL) / NULLIF(`sum_sales_2`, 0) AS `quick_share`,
  CAST(`sum_sales_3` AS REAL) / NULLIF(`sum_sales_2`, 0) AS `slow_share`,
  `supplier_is_all`,
  `customer_is_all`,
  `item_is_all`,
  `month_is_all`
FROM `totals`;

-- snowflake.orthant
-- This query has no SQL for SQLite: in `by`, SQLite has no exact decimals. An engine can run it, partly in memory.
