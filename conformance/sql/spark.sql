-- agrawal/query-1.orthant
-- Not checked by this statement:
--   no decimal overflows
SELECT `product`, EXTRACT(QUARTER FROM `date`) AS `quarter`, SUM(`sales`) AS `total`
FROM `pos`
WHERE `date` >= DATE '1995-01-01' AND `date` < DATE '1996-01-01'
GROUP BY `product`, EXTRACT(QUARTER FROM `date`);

-- agrawal/query-2.orthant
-- Not checked by this statement:
--   no decimal overflows
SELECT
  `product`,
  CAST(SUM(`sales`) FILTER (WHERE `date` >= DATE '1995-01-01' AND `date` < DATE '1996-01-01')
      - SUM(`sales`)
        FILTER (WHERE `date` >= DATE '1994-01-01' AND `date` < DATE '1995-01-01') AS DOUBLE)
    / NULLIF(SUM(`sales`) FILTER (WHERE `date` >= DATE '1994-01-01' AND `date` < DATE '1995-01-01'),
      0) AS `growth`
FROM `pos`
WHERE `supplier` = 'Ace' AND TRUNC(`date`, 'month') IN (DATE '1994-01-01', DATE '1995-01-01')
GROUP BY `product`;

-- agrawal/query-3.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   at most one month
--   no decimal overflows
WITH `by_product_month` AS (
  SELECT `product`, TRUNC(`date`, 'month') AS `month`, SUM(`sales`) AS `total`
  FROM `pos`
  GROUP BY `product`, TRUNC(`date`, 'month')
), `by_product_category` AS (
  SELECT `product`, `category`
  FROM `products`
  GROUP BY `product`, `category`
), `with_sum_total` AS (
  SELECT
    `by_product_month`.`product`,
    `by_product_month`.`month`,
    CAST(`by_product_month`.`total` AS DOUBLE)
      / NULLIF(SUM(`by_product_month`.`total`)
          OVER (PARTITION BY `by_product_category`.`category`, `by_product_month`.`month`),
        0) AS `share`,
    DATE '1994-10-01' AS `at_month`
  FROM `by_product_month`
  LEFT JOIN `by_product_category`
    ON `by_product_month`.`product` IS NOT DISTINCT FROM `by_product_category`.`product`
)
SELECT `with_sum_total`.`product`, `with_sum_total`.`share` - `with_sum_total_2`.`share` AS `change`
FROM `with_sum_total`
LEFT JOIN `with_sum_total` AS `with_sum_total_2`
  ON `with_sum_total`.`product` IS NOT DISTINCT FROM `with_sum_total_2`.`product`
  AND `with_sum_total`.`at_month` = `with_sum_total_2`.`month`
  AND `with_sum_total_2`.`month` IS NOT NULL
WHERE `with_sum_total`.`month` = DATE '1995-12-01';

-- agrawal/query-4.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   no decimal overflows
WITH `by_product_category` AS (
  SELECT `product`, `category`
  FROM `products`
  GROUP BY `product`, `category`
), `by_category_supplier` AS (
  SELECT `by_product_category`.`category`, `pos`.`supplier`, SUM(`pos`.`sales`) AS `total`
  FROM `pos`
  LEFT JOIN `by_product_category`
    ON `pos`.`product` IS NOT DISTINCT FROM `by_product_category`.`product`
  WHERE `pos`.`date` >= DATE '1994-01-01' AND `pos`.`date` < DATE '1995-01-01'
  GROUP BY `by_product_category`.`category`, `pos`.`supplier`
), `ranked` AS (
  SELECT
    `category`,
    `supplier`,
    `total`,
    ROW_NUMBER()
      OVER (PARTITION BY `category` ORDER BY `total` DESC NULLS LAST,
        `supplier` NULLS LAST) AS `place`
  FROM `by_category_supplier`
)
SELECT `category`, `supplier`, `total`
FROM `ranked`
WHERE `place` <= 5;

-- agrawal/query-5.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   at most one month
--   no decimal overflows
WITH `by_product_category` AS (
  SELECT `product`, `category`
  FROM `products`
  GROUP BY `product`, `category`
), `by_month_category_product` AS (
  SELECT
    TRUNC(`pos`.`date`, 'month') AS `month`,
    `by_product_category`.`category`,
    `pos`.`product`,
    SUM(`pos`.`sales`) AS `total`
  FROM `pos`
  LEFT JOIN `by_product_category`
    ON `pos`.`product` IS NOT DISTINCT FROM `by_product_category`.`product`
  WHERE TRUNC(`pos`.`date`, 'month') = DATE '1995-12-01'
    OR TRUNC(`pos`.`date`, 'month') = DATE '1995-11-01'
  GROUP BY TRUNC(`pos`.`date`, 'month'), `by_product_category`.`category`, `pos`.`product`
), `ranked` AS (
  SELECT
    `category`,
    `product`,
    `total`,
    ROW_NUMBER()
      OVER (PARTITION BY `category` ORDER BY `total` DESC NULLS LAST,
        `product` NULLS LAST) AS `place`
  FROM `by_month_category_product`
  WHERE `month` = DATE '1995-11-01'
)
SELECT
  `by_month_category_product`.`category`,
  `by_month_category_product`.`product`,
  `by_month_category_product`.`total`
FROM `by_month_category_product`
JOIN `ranked`
  ON `by_month_category_product`.`category` IS NOT DISTINCT FROM `ranked`.`category`
  AND `by_month_category_product`.`product` IS NOT DISTINCT FROM `ranked`.`product`
WHERE `by_month_category_product`.`month` = DATE '1995-12-01' AND `ranked`.`place` <= 1;

-- agrawal/query-6.orthant
-- Not checked by this statement:
--   no decimal overflows
WITH `top` AS (
  SELECT `product`
  FROM `pos`
  WHERE TRUNC(`date`, 'month') = DATE '1995-11-01'
  GROUP BY `product`
  ORDER BY SUM(`sales`) DESC NULLS LAST, `product` NULLS LAST
  LIMIT 1
)
SELECT `pos`.`supplier`
FROM `pos`
JOIN `top` ON `pos`.`product` IS NOT DISTINCT FROM `top`.`product`
WHERE TRUNC(`pos`.`date`, 'month') = DATE '1995-12-01'
GROUP BY `pos`.`supplier`;

-- agrawal/query-7.orthant
-- Not checked by this statement:
--   no decimal overflows
WITH `by_supplier_product_year` AS (
  SELECT `supplier`, `product`, EXTRACT(YEAR FROM `date`) AS `year`, SUM(`sales`) AS `total`
  FROM `pos`
  WHERE `date` >= DATE '1990-01-01' AND `date` < DATE '1996-01-01'
  GROUP BY `supplier`, `product`, EXTRACT(YEAR FROM `date`)
), `derived` AS (
  SELECT `supplier`, `product`, `year`, `total`, `year` - 1 AS `at_year`
  FROM `by_supplier_product_year`
), `by_supplier_product` AS (
  SELECT
    `derived`.`supplier`,
    COUNT(*) FILTER (WHERE `derived`.`total` > `derived_2`.`total`) AS `good_years`
  FROM `derived`
  LEFT JOIN `derived` AS `derived_2`
    ON `derived`.`supplier` IS NOT DISTINCT FROM `derived_2`.`supplier`
    AND `derived`.`product` IS NOT DISTINCT FROM `derived_2`.`product`
    AND `derived`.`at_year` = `derived_2`.`year`
    AND `derived_2`.`year` IS NOT NULL
  GROUP BY `derived`.`supplier`, `derived`.`product`
)
SELECT `supplier`
FROM `by_supplier_product`
GROUP BY `supplier`
HAVING MIN(`good_years`) = 5;

-- agrawal/query-8.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   no decimal overflows
WITH `by_product_category` AS (
  SELECT `product`, `category`
  FROM `products`
  GROUP BY `product`, `category`
), `by_supplier_category_year` AS (
  SELECT
    `pos`.`supplier`,
    `by_product_category`.`category`,
    EXTRACT(YEAR FROM `pos`.`date`) AS `year`,
    SUM(`pos`.`sales`) AS `total`
  FROM `pos`
  LEFT JOIN `by_product_category`
    ON `pos`.`product` IS NOT DISTINCT FROM `by_product_category`.`product`
  WHERE `pos`.`date` >= DATE '1990-01-01' AND `pos`.`date` < DATE '1996-01-01'
  GROUP BY `pos`.`supplier`, `by_product_category`.`category`, EXTRACT(YEAR FROM `pos`.`date`)
), `derived` AS (
  SELECT `supplier`, `category`, `year`, `total`, `year` - 1 AS `at_year`
  FROM `by_supplier_category_year`
), `by_supplier_category` AS (
  SELECT
    `derived`.`supplier`,
    COUNT(*) FILTER (WHERE `derived`.`total` > `derived_2`.`total`) AS `good_years`
  FROM `derived`
  LEFT JOIN `derived` AS `derived_2`
    ON `derived`.`supplier` IS NOT DISTINCT FROM `derived_2`.`supplier`
    AND `derived`.`category` IS NOT DISTINCT FROM `derived_2`.`category`
    AND `derived`.`at_year` = `derived_2`.`year`
    AND `derived_2`.`year` IS NOT NULL
  GROUP BY `derived`.`supplier`, `derived`.`category`
)
SELECT `supplier`
FROM `by_supplier_category`
GROUP BY `supplier`
HAVING MIN(`good_years`) = 5;

-- birdstrikes.orthant
-- Not checked by this statement:
--   no value in the top has the label of the others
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
  SELECT `species`, TRUE AS `is_top`
  FROM `top`
  GROUP BY `species`
), `joined` AS (
  SELECT
    `by_species`.`strikes_part`,
    `by_species`.`cost_part`,
    CASE WHEN `by_species_2`.`is_top` THEN `by_species`.`species` ELSE 'Other' END AS `species`
  FROM `by_species`
  LEFT JOIN `by_species_2` ON `by_species`.`species` IS NOT DISTINCT FROM `by_species_2`.`species`
), `totals` AS (
  SELECT
    `species`,
    GROUPING(`species`) AS `species_is_all`,
    SUM(`strikes_part`) AS `strikes`,
    SUM(`cost_part`) AS `cost`
  FROM `joined`
  GROUP BY ROLLUP (`species`)
  UNION ALL
  SELECT
    CAST(NULL AS STRING) AS `species`,
    1 AS `species_is_all`,
    CAST(NULL AS BIGINT) AS `strikes`,
    CAST(NULL AS BIGINT) AS `cost`
  WHERE NOT EXISTS (SELECT 1 FROM `joined`)
), `with_other_cost` AS (
  SELECT
    `species`,
    `species_is_all`,
    COALESCE(`strikes`, 0) AS `strikes`,
    `cost`,
    ROUND(CAST(100 * COALESCE(`strikes`, 0) AS DOUBLE)
        / NULLIF(MAX(CASE WHEN `species_is_all` = 1 THEN COALESCE(`totals`.`strikes`, 0) END)
            OVER (),
          0),
      1) AS `pct_of_strikes`,
    ROUND(CAST(100 * `cost` AS DOUBLE)
        / NULLIF(MAX(CASE WHEN `species_is_all` = 1 THEN `cost` END) OVER (), 0),
      1) AS `pct_of_cost`,
    `species_is_all` = 1 AS `sort key 5`,
    `species` = 'Other' AS `sort key 6`
  FROM `totals`
)
SELECT `species`, `strikes`, `cost`, `pct_of_strikes`, `pct_of_cost`, `species_is_all`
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
WITH `totals` AS (
  SELECT
    `model`,
    GROUPING(`model`) AS `model_is_all`,
    `year`,
    GROUPING(`year`) AS `year_is_all`,
    `color`,
    GROUPING(`color`) AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `cars`
  GROUP BY
    GROUPING SETS ((`model`, `year`, `color`), (`model`, `year`), (`model`), (`year`, `color`),
      (`year`), ())
  UNION ALL
  SELECT
    CAST(NULL AS STRING) AS `model`,
    1 AS `model_is_all`,
    CAST(NULL AS BIGINT) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS STRING) AS `color`,
    1 AS `color_is_all`,
    CAST(NULL AS BIGINT) AS `units`
  WHERE NOT EXISTS (SELECT 1 FROM `cars`)
)
SELECT `model`, `year`, `color`, `units`, `model_is_all`, `year_is_all`, `color_is_all`
FROM `totals`;

-- gray/table-5a.orthant
SELECT
  `model`,
  `year`,
  `color`,
  SUM(`units`) AS `units`,
  GROUPING(`year`) AS `year_is_all`,
  GROUPING(`color`) AS `color_is_all`
FROM `cars`
WHERE `model` = 'Chevy'
GROUP BY `model`, ROLLUP (`year`, `color`);

-- gray/table-5b.orthant
WITH `cars_rows` AS (
  SELECT `model`, `year`, `color`, `units`
  FROM `cars`
  WHERE `model` = 'Chevy'
), `totals` AS (
  SELECT
    `model`,
    `year`,
    GROUPING(`year`) AS `year_is_all`,
    `color`,
    GROUPING(`color`) AS `color_is_all`,
    SUM(`units`) AS `units`
  FROM `cars_rows`
  GROUP BY `model`, CUBE (`year`, `color`)
), `totals_2` AS (
  SELECT
    `model`,
    `year`,
    GROUPING(`year`) AS `year_is_all`,
    `color`,
    GROUPING(`color`) AS `color_is_all`,
    TRUE AS `in_right`,
    SUM(`units`) AS `right_units`
  FROM `cars_rows`
  GROUP BY `model`, ROLLUP (`year`, `color`)
)
SELECT
  `totals`.`model`,
  `totals`.`year`,
  `totals`.`color`,
  `totals`.`units`,
  `totals`.`year_is_all`,
  `totals`.`color_is_all`
FROM `totals`
LEFT JOIN `totals_2`
  ON `totals`.`model` = `totals_2`.`model`
  AND `totals`.`year` IS NOT DISTINCT FROM `totals_2`.`year`
  AND `totals`.`year_is_all` = `totals_2`.`year_is_all`
  AND `totals`.`color` IS NOT DISTINCT FROM `totals_2`.`color`
  AND `totals`.`color_is_all` = `totals_2`.`color_is_all`
WHERE NOT (`totals_2`.`in_right` IS NOT NULL
  AND COALESCE(`totals`.`units` = `totals_2`.`right_units`,
    `totals`.`units` IS NULL AND `totals_2`.`right_units` IS NULL));

-- gray/table-6.orthant
SELECT
  `model`,
  `color`,
  `year`,
  SUM(`units`) AS `units`,
  GROUPING(`color`) AS `color_is_all`,
  GROUPING(`year`) AS `year_is_all`
FROM `cars`
GROUP BY `model`, CUBE (`color`, `year`);

-- gray/table-7.orthant
-- Not checked by this statement:
--   one continent for each nation
WITH `values` (`day`, `nation`, `temp`) AS (
  VALUES
    (DATE '1995-01-25', 'USA', 28),
    (DATE '1995-01-25', 'Australia', 41),
    (DATE '1995-07-25', 'USA', 37),
    (DATE '1995-12-25', 'Australia', 48)
), `totals` AS (
  SELECT
    `day`,
    GROUPING(`day`) AS `day_is_all`,
    `nation`,
    GROUPING(`nation`) AS `nation_is_all`,
    MAX(`temp`) AS `hottest`
  FROM `values`
  GROUP BY CUBE (`day`, `nation`)
  UNION ALL
  SELECT
    CAST(NULL AS DATE) AS `day`,
    1 AS `day_is_all`,
    CAST(NULL AS STRING) AS `nation`,
    1 AS `nation_is_all`,
    CAST(NULL AS BIGINT) AS `hottest`
  WHERE NOT EXISTS (SELECT 1 FROM `values`)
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
    CAST(NULL AS STRING) AS `supplier`,
    1 AS `supplier_is_all`,
    CAST(NULL AS STRING) AS `customer`,
    1 AS `customer_is_all`,
    CAST(NULL AS STRING) AS `item`,
    1 AS `item_is_all`,
    CAST(NULL AS BIGINT) AS `month`,
    1 AS `month_is_all`,
    CAST(NULL AS BIGINT) AS `lowest`,
    CAST(NULL AS BIGINT) AS `cheap_sales`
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
    SUM(`sales`) FILTER (WHERE `delay` < 10 AND `price` <= 1.25 * `min_price`) AS `sum_sales`,
    SUM(`sales`) AS `sum_sales_2`,
    SUM(`sales`) FILTER (WHERE `delay` < 10 AND `price` <= 1.50 * `min_price`) AS `sum_sales_3`,
    SUM(`sales`) FILTER (WHERE `delay` < 10 AND `price` <= 1.75 * `min_price`) AS `sum_sales_4`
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
    CAST(NULL AS STRING) AS `supplier`,
    1 AS `supplier_is_all`,
    CAST(NULL AS STRING) AS `customer`,
    1 AS `customer_is_all`,
    CAST(NULL AS STRING) AS `item`,
    1 AS `item_is_all`,
    CAST(NULL AS BIGINT) AS `month`,
    1 AS `month_is_all`,
    CAST(NULL AS BIGINT) AS `lowest`,
    CAST(NULL AS BIGINT) AS `sum_sales`,
    CAST(NULL AS BIGINT) AS `sum_sales_2`,
    CAST(NULL AS BIGINT) AS `sum_sales_3`,
    CAST(NULL AS BIGINT) AS `sum_sales_4`
  WHERE NOT EXISTS (SELECT 1 FROM `supplies_rows`)
)
SELECT
  `supplier`,
  `customer`,
  `item`,
  `month`,
  `lowest`,
  CAST(`sum_sales` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) AS `within_25`,
  CAST(`sum_sales_3` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) AS `within_50`,
  CAST(`sum_sales_4` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) AS `within_75`,
  `supplier_is_all`,
  `customer_is_all`,
  `item_is_all`,
  `month_is_all`
FROM `totals`;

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
    CAST(NULL AS STRING) AS `supplier`,
    1 AS `supplier_is_all`,
    CAST(NULL AS STRING) AS `customer`,
    1 AS `customer_is_all`,
    CAST(NULL AS STRING) AS `item`,
    1 AS `item_is_all`,
    CAST(NULL AS BIGINT) AS `month`,
    1 AS `month_is_all`,
    CAST(NULL AS BIGINT) AS `lowest`,
    CAST(NULL AS BIGINT) AS `quickest`,
    CAST(NULL AS BIGINT) AS `slowest`,
    CAST(NULL AS BIGINT) AS `sum_sales`,
    CAST(NULL AS BIGINT) AS `sum_sales_2`,
    CAST(NULL AS BIGINT) AS `sum_sales_3`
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
  CAST(`sum_sales` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) AS `quick_share`,
  CAST(`sum_sales_3` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) AS `slow_share`,
  `supplier_is_all`,
  `customer_is_all`,
  `item_is_all`,
  `month_is_all`
FROM `totals`;

-- snowflake.orthant
-- Not checked by this statement:
--   one manufacturer for each product
--   one country for each product and manufacturer
--   one continent for each product
--   one country for each product
--   no decimal overflows
WITH `joined` AS (
  SELECT `products`.`product`, `makers`.`country`, `makers`.`continent`
  FROM `products`
  LEFT JOIN `makers` ON `products`.`manufacturer` IS NOT DISTINCT FROM `makers`.`manufacturer`
), `by_product` AS (
  SELECT `product`, SUM(`sales`) AS `total_part_part`
  FROM `pos`
  GROUP BY `product`
), `by_product_continent` AS (
  SELECT `product`, `continent`
  FROM `joined`
  GROUP BY `product`, `continent`
), `by_product_country` AS (
  SELECT `product`, `country`
  FROM `joined`
  GROUP BY `product`, `country`
), `joined_2` AS (
  SELECT
    `by_product`.`total_part_part` AS `total_part`,
    `by_product_continent`.`continent`,
    `by_product_country`.`country`
  FROM `by_product`
  LEFT JOIN `by_product_continent`
    ON `by_product`.`product` IS NOT DISTINCT FROM `by_product_continent`.`product`
  LEFT JOIN `by_product_country`
    ON `by_product`.`product` IS NOT DISTINCT FROM `by_product_country`.`product`
), `totals` AS (
  SELECT
    `continent`,
    GROUPING(`continent`) AS `continent_is_all`,
    `country`,
    GROUPING(`country`) AS `country_is_all`,
    SUM(`total_part`) AS `total`
  FROM `joined_2`
  GROUP BY ROLLUP (`continent`, `country`)
  UNION ALL
  SELECT
    CAST(NULL AS STRING) AS `continent`,
    1 AS `continent_is_all`,
    CAST(NULL AS STRING) AS `country`,
    1 AS `country_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `total`
  WHERE NOT EXISTS (SELECT 1 FROM `joined_2`)
)
SELECT `continent`, `country`, `total`, `continent_is_all`, `country_is_all`
FROM `totals`;
