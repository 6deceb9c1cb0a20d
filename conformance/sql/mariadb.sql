-- agrawal/query-1.orthant
-- Not checked by this statement:
--   no decimal overflows
SELECT
  CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
  EXTRACT(QUARTER FROM `date`) AS `quarter`,
  SUM(`sales`) AS `total`
FROM `pos`
WHERE `date` >= DATE '1995-01-01' AND `date` < DATE '1996-01-01'
GROUP BY
  CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
  EXTRACT(QUARTER FROM `date`);

-- agrawal/query-2.orthant
-- Not checked by this statement:
--   no decimal overflows
SELECT
  CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
  CAST(SUM(CASE WHEN `date` >= DATE '1995-01-01' AND `date` < DATE '1996-01-01' THEN `sales` END)
        - SUM(CASE WHEN `date` >= DATE '1994-01-01' AND `date` < DATE '1995-01-01'
          THEN `sales` END) AS DOUBLE)
      / NULLIF(SUM(CASE WHEN `date` >= DATE '1994-01-01' AND `date` < DATE '1995-01-01'
          THEN `sales` END),
        0)
    + 0.0e0 AS `growth`
FROM `pos`
WHERE CONVERT(`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin
  = _utf8mb4'Ace' COLLATE utf8mb4_nopad_bin
  AND (`date` - INTERVAL (DAY(`date`) - 1) DAY) IN (DATE '1994-01-01', DATE '1995-01-01')
GROUP BY CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin;

-- agrawal/query-3.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   at most one month
--   no decimal overflows
WITH `by_product_month` AS (
  SELECT
    CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    `date` - INTERVAL (DAY(`date`) - 1) DAY AS `month`,
    SUM(`sales`) AS `total`
  FROM `pos`
  GROUP BY
    CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    `date` - INTERVAL (DAY(`date`) - 1) DAY
), `by_product_category` AS (
  SELECT
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    CONVERT(`products`.`category` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `category`
  FROM `products`
  GROUP BY
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    CONVERT(`products`.`category` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `with_sum_total` AS (
  SELECT
    `by_product_month`.`product`,
    `by_product_month`.`month`,
    `by_product_month`.`total`,
    SUM(`by_product_month`.`total`)
      OVER (PARTITION BY `by_product_category`.`category`,
        `by_product_month`.`month`) AS `sum_total`
  FROM `by_product_month`
  LEFT JOIN `by_product_category`
    ON `by_product_month`.`product` <=> `by_product_category`.`product`
), `derived` AS (
  SELECT
    `product`,
    `month`,
    CAST(`total` AS DOUBLE) / NULLIF(`sum_total`, 0) + 0.0e0 AS `share`,
    DATE '1994-10-01' AS `at_month`
  FROM `with_sum_total`
)
SELECT `derived`.`product`, `derived`.`share` - `derived_2`.`share` + 0.0e0 AS `change`
FROM `derived`
LEFT JOIN `derived` AS `derived_2`
  ON `derived`.`product` <=> `derived_2`.`product`
  AND `derived`.`at_month` = `derived_2`.`month`
  AND `derived_2`.`month` IS NOT NULL
WHERE `derived`.`month` = DATE '1995-12-01';

-- agrawal/query-4.orthant
-- Not checked by this statement:
--   one type for each product
--   one category for each product
--   no decimal overflows
WITH `by_product_category` AS (
  SELECT
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    CONVERT(`products`.`category` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `category`
  FROM `products`
  GROUP BY
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    CONVERT(`products`.`category` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `by_category_supplier` AS (
  SELECT
    `by_product_category`.`category`,
    CONVERT(`pos`.`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `supplier`,
    SUM(`pos`.`sales`) AS `total`
  FROM `pos`
  LEFT JOIN `by_product_category`
    ON CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin <=> `by_product_category`.`product`
  WHERE `pos`.`date` >= DATE '1994-01-01' AND `pos`.`date` < DATE '1995-01-01'
  GROUP BY
    `by_product_category`.`category`,
    CONVERT(`pos`.`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `ranked` AS (
  SELECT
    `category`,
    `supplier`,
    `total`,
    ROW_NUMBER()
      OVER (PARTITION BY `category` ORDER BY `total` IS NULL, `total` DESC, `supplier` IS NULL,
        `supplier`) AS `place`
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
  SELECT
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    CONVERT(`products`.`category` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `category`
  FROM `products`
  GROUP BY
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    CONVERT(`products`.`category` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `by_month_category_product` AS (
  SELECT
    `pos`.`date` - INTERVAL (DAY(`pos`.`date`) - 1) DAY AS `month`,
    `by_product_category`.`category`,
    CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    SUM(`pos`.`sales`) AS `total`
  FROM `pos`
  LEFT JOIN `by_product_category`
    ON CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin <=> `by_product_category`.`product`
  WHERE (`pos`.`date` - INTERVAL (DAY(`pos`.`date`) - 1) DAY) = DATE '1995-12-01'
    OR (`pos`.`date` - INTERVAL (DAY(`pos`.`date`) - 1) DAY) = DATE '1995-11-01'
  GROUP BY
    `pos`.`date` - INTERVAL (DAY(`pos`.`date`) - 1) DAY,
    `by_product_category`.`category`,
    CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `ranked` AS (
  SELECT
    `category`,
    `product`,
    `total`,
    ROW_NUMBER()
      OVER (PARTITION BY `category` ORDER BY `total` IS NULL, `total` DESC, `product` IS NULL,
        `product`) AS `place`
  FROM `by_month_category_product`
  WHERE `month` = DATE '1995-11-01'
)
SELECT
  `by_month_category_product`.`category`,
  `by_month_category_product`.`product`,
  `by_month_category_product`.`total`
FROM `by_month_category_product`
JOIN `ranked`
  ON `by_month_category_product`.`category` <=> `ranked`.`category`
  AND `by_month_category_product`.`product` <=> `ranked`.`product`
WHERE `by_month_category_product`.`month` = DATE '1995-12-01' AND `ranked`.`place` <= 1;

-- agrawal/query-6.orthant
-- Not checked by this statement:
--   no decimal overflows
WITH `pos_rows` AS (
  SELECT
    CONVERT(`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    `date`,
    CONVERT(`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `supplier`,
    `sales`
  FROM `pos`
), `top` AS (
  SELECT `product`
  FROM `pos_rows`
  WHERE (`date` - INTERVAL (DAY(`date`) - 1) DAY) = DATE '1995-11-01'
  GROUP BY `product`
  ORDER BY SUM(`sales`) IS NULL, SUM(`sales`) DESC, `product` IS NULL, `product`
  LIMIT 1
)
SELECT `pos_rows`.`supplier`
FROM `pos_rows`
JOIN `top` ON `pos_rows`.`product` <=> `top`.`product`
WHERE (`pos_rows`.`date` - INTERVAL (DAY(`pos_rows`.`date`) - 1) DAY) = DATE '1995-12-01'
GROUP BY `pos_rows`.`supplier`;

-- agrawal/query-7.orthant
-- Not checked by this statement:
--   no decimal overflows
WITH `by_supplier_product_year` AS (
  SELECT
    CONVERT(`pos`.`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `supplier`,
    CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    EXTRACT(YEAR FROM `date`) AS `year`,
    SUM(`sales`) AS `total`
  FROM `pos`
  WHERE `date` >= DATE '1990-01-01' AND `date` < DATE '1996-01-01'
  GROUP BY
    CONVERT(`pos`.`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    EXTRACT(YEAR FROM `date`)
), `derived` AS (
  SELECT `supplier`, `product`, `year`, `total`, `year` - 1 AS `at_year`
  FROM `by_supplier_product_year`
), `by_supplier_product` AS (
  SELECT
    `derived`.`supplier`,
    COUNT(CASE WHEN `derived`.`total` > `derived_2`.`total` THEN 1 END) AS `good_years`
  FROM `derived`
  LEFT JOIN `derived` AS `derived_2`
    ON `derived`.`supplier` <=> `derived_2`.`supplier`
    AND `derived`.`product` <=> `derived_2`.`product`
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
  SELECT
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    CONVERT(`products`.`category` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `category`
  FROM `products`
  GROUP BY
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    CONVERT(`products`.`category` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `by_supplier_category_year` AS (
  SELECT
    CONVERT(`pos`.`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `supplier`,
    `by_product_category`.`category`,
    EXTRACT(YEAR FROM `pos`.`date`) AS `year`,
    SUM(`pos`.`sales`) AS `total`
  FROM `pos`
  LEFT JOIN `by_product_category`
    ON CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin <=> `by_product_category`.`product`
  WHERE `pos`.`date` >= DATE '1990-01-01' AND `pos`.`date` < DATE '1996-01-01'
  GROUP BY
    CONVERT(`pos`.`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    `by_product_category`.`category`,
    EXTRACT(YEAR FROM `pos`.`date`)
), `derived` AS (
  SELECT `supplier`, `category`, `year`, `total`, `year` - 1 AS `at_year`
  FROM `by_supplier_category_year`
), `by_supplier_category` AS (
  SELECT
    `derived`.`supplier`,
    COUNT(CASE WHEN `derived`.`total` > `derived_2`.`total` THEN 1 END) AS `good_years`
  FROM `derived`
  LEFT JOIN `derived` AS `derived_2`
    ON `derived`.`supplier` <=> `derived_2`.`supplier`
    AND `derived`.`category` <=> `derived_2`.`category`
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
--   no integer overflows
WITH `birdstrikes_rows` AS (
  SELECT
    CONVERT(`Wildlife Species` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `species`,
    `Cost Total $` AS `dollars`
  FROM `birdstrikes`
), `top` AS (
  SELECT `species`
  FROM `birdstrikes_rows`
  GROUP BY `species`
  ORDER BY
    CAST(SUM(`dollars`) AS SIGNED) IS NULL,
    CAST(SUM(`dollars`) AS SIGNED) DESC,
    `species` IS NULL,
    `species`
  LIMIT 4
), `by_species` AS (
  SELECT `species`, COUNT(*) AS `strikes_part`, CAST(SUM(`dollars`) AS SIGNED) AS `cost_part`
  FROM `birdstrikes_rows`
  GROUP BY `species`
), `by_species_2` AS (
  SELECT `species`, TRUE AS `is_top`
  FROM `top`
  GROUP BY `species`
), `finest` AS (
  SELECT
    CASE WHEN `by_species_2`.`is_top` THEN `by_species`.`species`
      ELSE _utf8mb4'Other' COLLATE utf8mb4_nopad_bin END AS `species`,
    CAST(SUM(`by_species`.`strikes_part`) AS SIGNED) AS `strikes`,
    CAST(SUM(`by_species`.`cost_part`) AS SIGNED) AS `cost`
  FROM `by_species`
  LEFT JOIN `by_species_2` ON `by_species`.`species` <=> `by_species_2`.`species`
  GROUP BY
    CASE WHEN `by_species_2`.`is_top` THEN `by_species`.`species`
      ELSE _utf8mb4'Other' COLLATE utf8mb4_nopad_bin END
), `totals` AS (
  SELECT
    `species`,
    0 AS `species_is_all`,
    CAST(SUM(`strikes`) AS SIGNED) AS `strikes`,
    CAST(SUM(`cost`) AS SIGNED) AS `cost`
  FROM `finest`
  GROUP BY `species`
  UNION ALL
  SELECT
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `species`,
    1 AS `species_is_all`,
    CAST(SUM(`strikes`) AS SIGNED) AS `strikes`,
    CAST(SUM(`cost`) AS SIGNED) AS `cost`
  FROM `finest`
), `with_other_cost` AS (
  SELECT
    `species`,
    `species_is_all`,
    COALESCE(`strikes`, 0) AS `strikes`,
    `cost`,
    FIRST_VALUE(CASE WHEN `species_is_all` = 1 THEN COALESCE(`totals`.`strikes`, 0) END)
      OVER (ORDER BY CASE WHEN `species_is_all` = 1
          THEN COALESCE(`totals`.`strikes`, 0) END IS NULL,
        CASE WHEN `species_is_all` = 1 THEN COALESCE(`totals`.`strikes`, 0) END DESC
          ROWS UNBOUNDED PRECEDING) AS `other_strikes`,
    FIRST_VALUE(CASE WHEN `species_is_all` = 1 THEN `cost` END)
      OVER (ORDER BY CASE WHEN `species_is_all` = 1 THEN `cost` END IS NULL,
        CASE WHEN `species_is_all` = 1 THEN `cost` END DESC
          ROWS UNBOUNDED PRECEDING) AS `other_cost`
  FROM `totals`
), `derived` AS (
  SELECT
    `strikes`,
    `cost`,
    `species_is_all` = 1 AS `sort key 5`,
    `species` = _utf8mb4'Other' COLLATE utf8mb4_nopad_bin AS `sort key 6`,
    `species`,
    `species_is_all`,
    CAST(100 * `strikes` AS DOUBLE) / NULLIF(`other_strikes`, 0)
      + 0.0e0 AS `pct_of_strikes_unrounded`,
    CAST(100 * `cost` AS DOUBLE) / NULLIF(`other_cost`, 0) + 0.0e0 AS `pct_of_cost_unrounded`
  FROM `with_other_cost`
)
SELECT
  `species`,
  `strikes`,
  `cost`,
  CASE WHEN ABS(`pct_of_strikes_unrounded`) >= 1000000000000000.0e0 / 10.0e0
        THEN `pct_of_strikes_unrounded`
      ELSE SIGN(`pct_of_strikes_unrounded`)
        * (CAST(FLOOR(ABS(`pct_of_strikes_unrounded`) * 10.0e0) AS DOUBLE)
          + CASE WHEN ABS(`pct_of_strikes_unrounded`)
                >= (CAST(FLOOR(ABS(`pct_of_strikes_unrounded`) * 10.0e0) AS DOUBLE) + 0.5e0)
                  / 10.0e0
              THEN 1
            ELSE 0 END)
        / 10.0e0 END
    + 0.0e0 AS `pct_of_strikes`,
  CASE WHEN ABS(`pct_of_cost_unrounded`) >= 1000000000000000.0e0 / 10.0e0
        THEN `pct_of_cost_unrounded`
      ELSE SIGN(`pct_of_cost_unrounded`)
        * (CAST(FLOOR(ABS(`pct_of_cost_unrounded`) * 10.0e0) AS DOUBLE)
          + CASE WHEN ABS(`pct_of_cost_unrounded`)
                >= (CAST(FLOOR(ABS(`pct_of_cost_unrounded`) * 10.0e0) AS DOUBLE) + 0.5e0) / 10.0e0
              THEN 1
            ELSE 0 END)
        / 10.0e0 END
    + 0.0e0 AS `pct_of_cost`,
  `species_is_all`
FROM `derived`
ORDER BY
  `sort key 5`,
  `sort key 6` IS NULL,
  `sort key 6`,
  `cost` IS NULL,
  `cost` DESC,
  `species_is_all`,
  `species` IS NULL,
  `species`;

-- gray/table-3b.orthant
-- Not checked by this statement:
--   no integer overflows
SELECT
  CONVERT(`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `model`,
  `year`,
  CONVERT(`color` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `color`,
  `units`,
  CAST(SUM(`units`)
    OVER (PARTITION BY CONVERT(`cars`.`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
      `year`) AS SIGNED) AS `by_year`,
  CAST(SUM(`units`)
    OVER (PARTITION BY CONVERT(`cars`.`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin) AS SIGNED) AS `by_model`
FROM `cars`
WHERE CONVERT(`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin
  = _utf8mb4'Chevy' COLLATE utf8mb4_nopad_bin;

-- gray/table-4.orthant
-- Not checked by this statement:
--   no integer overflows
WITH `finest` AS (
  SELECT
    CONVERT(`cars`.`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `model`,
    `year`,
    CONVERT(`cars`.`color` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `color`,
    CAST(SUM(`cars`.`units`) AS SIGNED) AS `units`
  FROM `cars`
  GROUP BY
    CONVERT(`cars`.`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    `year`,
    CONVERT(`cars`.`color` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `totals` AS (
  SELECT
    `model`,
    0 AS `model_is_all`,
    `year`,
    0 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`, `color`
  UNION ALL
  SELECT
    `model`,
    0 AS `model_is_all`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    0 AS `model_is_all`,
    CAST(NULL AS SIGNED) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`
  UNION ALL
  SELECT
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `model`,
    1 AS `model_is_all`,
    `year`,
    0 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `year`, `color`
  UNION ALL
  SELECT
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `model`,
    1 AS `model_is_all`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `year`
  UNION ALL
  SELECT
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `model`,
    1 AS `model_is_all`,
    CAST(NULL AS SIGNED) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
)
SELECT `model`, `year`, `color`, `units`, `model_is_all`, `year_is_all`, `color_is_all`
FROM `totals`;

-- gray/table-5a.orthant
-- Not checked by this statement:
--   no integer overflows
WITH `finest` AS (
  SELECT
    CONVERT(`cars`.`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `model`,
    `year`,
    CONVERT(`cars`.`color` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `color`,
    CAST(SUM(`cars`.`units`) AS SIGNED) AS `units`
  FROM `cars`
  WHERE CONVERT(`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin
    = _utf8mb4'Chevy' COLLATE utf8mb4_nopad_bin
  GROUP BY
    CONVERT(`cars`.`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    `year`,
    CONVERT(`cars`.`color` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `totals` AS (
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`, `color`
  UNION ALL
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS SIGNED) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`
)
SELECT `model`, `year`, `color`, `units`, `year_is_all`, `color_is_all`
FROM `totals`;

-- gray/table-5b.orthant
-- Not checked by this statement:
--   no integer overflows
WITH `cars_rows` AS (
  SELECT
    CONVERT(`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `model`,
    `year`,
    CONVERT(`color` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `color`,
    `units`
  FROM `cars`
  WHERE CONVERT(`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin
    = _utf8mb4'Chevy' COLLATE utf8mb4_nopad_bin
), `finest` AS (
  SELECT `model`, `year`, `color`, CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `cars_rows`
  GROUP BY `model`, `year`, `color`
), `totals` AS (
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`, `color`
  UNION ALL
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS SIGNED) AS `year`,
    1 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `color`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS SIGNED) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`
), `finest_2` AS (
  SELECT `model`, `year`, `color`, CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `cars_rows`
  GROUP BY `model`, `year`, `color`
), `totals_2` AS (
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    `color`,
    0 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest_2`
  GROUP BY `model`, `year`, `color`
  UNION ALL
  SELECT
    `model`,
    `year`,
    0 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest_2`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS SIGNED) AS `year`,
    1 AS `year_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest_2`
  GROUP BY `model`
), `derived` AS (
  SELECT
    `model`,
    `year`,
    `year_is_all`,
    `color`,
    `color_is_all`,
    TRUE AS `in_right`,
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
  AND `totals`.`year` <=> `derived`.`year`
  AND `totals`.`year_is_all` = `derived`.`year_is_all`
  AND `totals`.`color` <=> `derived`.`color`
  AND `totals`.`color_is_all` = `derived`.`color_is_all`
WHERE NOT (`derived`.`in_right` IS NOT NULL
  AND COALESCE(`totals`.`units` = `derived`.`right_units`,
    `totals`.`units` IS NULL AND `derived`.`right_units` IS NULL));

-- gray/table-6.orthant
-- Not checked by this statement:
--   no integer overflows
WITH `finest` AS (
  SELECT
    CONVERT(`cars`.`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `model`,
    CONVERT(`cars`.`color` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `color`,
    `year`,
    CAST(SUM(`cars`.`units`) AS SIGNED) AS `units`
  FROM `cars`
  GROUP BY
    CONVERT(`cars`.`model` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    CONVERT(`cars`.`color` USING utf8mb4) COLLATE utf8mb4_nopad_bin,
    `year`
), `totals` AS (
  SELECT
    `model`,
    `color`,
    0 AS `color_is_all`,
    `year`,
    0 AS `year_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `color`, `year`
  UNION ALL
  SELECT
    `model`,
    `color`,
    0 AS `color_is_all`,
    CAST(NULL AS SIGNED) AS `year`,
    1 AS `year_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `color`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    `year`,
    0 AS `year_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
  FROM `finest`
  GROUP BY `model`, `year`
  UNION ALL
  SELECT
    `model`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `color`,
    1 AS `color_is_all`,
    CAST(NULL AS SIGNED) AS `year`,
    1 AS `year_is_all`,
    CAST(SUM(`units`) AS SIGNED) AS `units`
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
    (DATE '1995-01-25', _utf8mb4'USA' COLLATE utf8mb4_nopad_bin, 28),
    (DATE '1995-01-25', _utf8mb4'Australia' COLLATE utf8mb4_nopad_bin, 41),
    (DATE '1995-07-25', _utf8mb4'USA' COLLATE utf8mb4_nopad_bin, 37),
    (DATE '1995-12-25', _utf8mb4'Australia' COLLATE utf8mb4_nopad_bin, 48)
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
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `nation`,
    1 AS `nation_is_all`,
    MAX(`hottest`) AS `hottest`
  FROM `finest`
  GROUP BY `day`
  UNION ALL
  SELECT
    CAST(NULL AS DATE) AS `day`,
    1 AS `day_is_all`,
    `nation`,
    0 AS `nation_is_all`,
    MAX(`hottest`) AS `hottest`
  FROM `finest`
  GROUP BY `nation`
  UNION ALL
  SELECT
    CAST(NULL AS DATE) AS `day`,
    1 AS `day_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `nation`,
    1 AS `nation_is_all`,
    MAX(`hottest`) AS `hottest`
  FROM `finest`
), `values_2` (`nation`, `continent`) AS (
  VALUES
    (_utf8mb4'USA' COLLATE utf8mb4_nopad_bin, _utf8mb4'North America' COLLATE utf8mb4_nopad_bin),
    (_utf8mb4'Australia' COLLATE utf8mb4_nopad_bin, _utf8mb4'Oceania' COLLATE utf8mb4_nopad_bin)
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
-- Not checked by this statement:
--   no integer overflows
WITH `supplies_rows` AS (
  SELECT
    `price`,
    `sales`,
    CONVERT(`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `supplier`,
    CONVERT(`customer` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `customer`,
    CONVERT(`item` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `item`,
    `month`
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
    FIRST_VALUE(`price`)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`, `month_is_all` ORDER BY `price` IS NULL,
        `price` ROWS UNBOUNDED PRECEDING) AS `min_price`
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
    CAST(SUM(CASE WHEN `price` = `min_price` THEN `sales` END) AS SIGNED) AS `cheap_sales`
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
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `supplier`,
    1 AS `supplier_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `customer`,
    1 AS `customer_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `item`,
    1 AS `item_is_all`,
    CAST(NULL AS SIGNED) AS `month`,
    1 AS `month_is_all`,
    CAST(NULL AS SIGNED) AS `lowest`,
    CAST(NULL AS SIGNED) AS `cheap_sales`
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
-- Not checked by this statement:
--   no integer overflows
WITH `supplies_rows` AS (
  SELECT
    `price`,
    `sales`,
    `delay`,
    CONVERT(`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `supplier`,
    CONVERT(`customer` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `customer`,
    CONVERT(`item` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `item`,
    `month`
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
    FIRST_VALUE(`price`)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`, `month_is_all` ORDER BY `price` IS NULL,
        `price` ROWS UNBOUNDED PRECEDING) AS `min_price`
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
    CAST(SUM(CASE WHEN `delay` < 10 AND `price` <= 1.25 * `min_price`
      THEN `sales` END) AS SIGNED) AS `sum_sales`,
    CAST(SUM(`sales`) AS SIGNED) AS `sum_sales_2`,
    CAST(SUM(CASE WHEN `delay` < 10 AND `price` <= 1.50 * `min_price`
      THEN `sales` END) AS SIGNED) AS `sum_sales_3`,
    CAST(SUM(CASE WHEN `delay` < 10 AND `price` <= 1.75 * `min_price`
      THEN `sales` END) AS SIGNED) AS `sum_sales_4`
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
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `supplier`,
    1 AS `supplier_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `customer`,
    1 AS `customer_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `item`,
    1 AS `item_is_all`,
    CAST(NULL AS SIGNED) AS `month`,
    1 AS `month_is_all`,
    CAST(NULL AS SIGNED) AS `lowest`,
    CAST(NULL AS SIGNED) AS `sum_sales`,
    CAST(NULL AS SIGNED) AS `sum_sales_2`,
    CAST(NULL AS SIGNED) AS `sum_sales_3`,
    CAST(NULL AS SIGNED) AS `sum_sales_4`
  WHERE NOT EXISTS (SELECT 1 FROM `supplies_rows`)
)
SELECT
  `supplier`,
  `customer`,
  `item`,
  `month`,
  `lowest`,
  CAST(`sum_sales` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) + 0.0e0 AS `within_25`,
  CAST(`sum_sales_3` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) + 0.0e0 AS `within_50`,
  CAST(`sum_sales_4` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) + 0.0e0 AS `within_75`,
  `supplier_is_all`,
  `customer_is_all`,
  `item_is_all`,
  `month_is_all`
FROM `totals`;

-- ross/q3.orthant
-- Not checked by this statement:
--   no integer overflows
WITH `supplies_rows` AS (
  SELECT
    `price`,
    `sales`,
    `delay`,
    CONVERT(`supplier` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `supplier`,
    CONVERT(`customer` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `customer`,
    CONVERT(`item` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `item`,
    `month`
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
    FIRST_VALUE(`price`)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`, `month_is_all` ORDER BY `price` IS NULL,
        `price` ROWS UNBOUNDED PRECEDING) AS `min_price`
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
    FIRST_VALUE(CASE WHEN `price` = `min_price` THEN `delay` END)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`,
        `month_is_all` ORDER BY CASE WHEN `price` = `min_price` THEN `delay` END IS NULL,
        CASE WHEN `price` = `min_price` THEN `delay` END ROWS UNBOUNDED PRECEDING) AS `min_delay`,
    FIRST_VALUE(CASE WHEN `price` = `min_price` THEN `delay` END)
      OVER (PARTITION BY `supplier`, `supplier_is_all`, `customer`, `customer_is_all`, `item`,
        `item_is_all`, `month`,
        `month_is_all` ORDER BY CASE WHEN `price` = `min_price` THEN `delay` END IS NULL,
        CASE WHEN `price` = `min_price` THEN `delay` END DESC
          ROWS UNBOUNDED PRECEDING) AS `max_delay`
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
    MIN(CASE WHEN `price` = `min_price` THEN `delay` END) AS `quickest`,
    MAX(CASE WHEN `price` = `min_price` THEN `delay` END) AS `slowest`,
    CAST(SUM(CASE WHEN `price` = `min_price` AND `delay` = `min_delay`
      THEN `sales` END) AS SIGNED) AS `sum_sales`,
    CAST(SUM(CASE WHEN `price` = `min_price` THEN `sales` END) AS SIGNED) AS `sum_sales_2`,
    CAST(SUM(CASE WHEN `price` = `min_price` AND `delay` = `max_delay`
      THEN `sales` END) AS SIGNED) AS `sum_sales_3`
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
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `supplier`,
    1 AS `supplier_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `customer`,
    1 AS `customer_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `item`,
    1 AS `item_is_all`,
    CAST(NULL AS SIGNED) AS `month`,
    1 AS `month_is_all`,
    CAST(NULL AS SIGNED) AS `lowest`,
    CAST(NULL AS SIGNED) AS `quickest`,
    CAST(NULL AS SIGNED) AS `slowest`,
    CAST(NULL AS SIGNED) AS `sum_sales`,
    CAST(NULL AS SIGNED) AS `sum_sales_2`,
    CAST(NULL AS SIGNED) AS `sum_sales_3`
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
  CAST(`sum_sales` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) + 0.0e0 AS `quick_share`,
  CAST(`sum_sales_3` AS DOUBLE) / NULLIF(`sum_sales_2`, 0) + 0.0e0 AS `slow_share`,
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
WITH `makers_rows` AS (
  SELECT
    CONVERT(`manufacturer` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `manufacturer`,
    CONVERT(`country` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `country`,
    CONVERT(`continent` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `continent`
  FROM `makers`
  LIMIT 18446744073709551615
), `joined` AS (
  SELECT
    CONVERT(`products`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    `makers_rows`.`country`,
    `makers_rows`.`continent`
  FROM `products`
  LEFT JOIN `makers_rows`
    ON CONVERT(`products`.`manufacturer` USING utf8mb4) COLLATE utf8mb4_nopad_bin <=> `makers_rows`.`manufacturer`
), `by_product` AS (
  SELECT
    CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `product`,
    SUM(`sales`) AS `total_part_part`
  FROM `pos`
  GROUP BY CONVERT(`pos`.`product` USING utf8mb4) COLLATE utf8mb4_nopad_bin
), `by_product_continent` AS (
  SELECT `product`, `continent`
  FROM `joined`
  GROUP BY `product`, `continent`
), `by_product_country` AS (
  SELECT `product`, `country`
  FROM `joined`
  GROUP BY `product`, `country`
), `finest` AS (
  SELECT
    `by_product_continent`.`continent`,
    `by_product_country`.`country`,
    SUM(`by_product`.`total_part_part`) AS `total`
  FROM `by_product`
  LEFT JOIN `by_product_continent` ON `by_product`.`product` <=> `by_product_continent`.`product`
  LEFT JOIN `by_product_country` ON `by_product`.`product` <=> `by_product_country`.`product`
  GROUP BY `by_product_continent`.`continent`, `by_product_country`.`country`
), `totals` AS (
  SELECT
    `continent`,
    0 AS `continent_is_all`,
    `country`,
    0 AS `country_is_all`,
    SUM(`total`) AS `total`
  FROM `finest`
  GROUP BY `continent`, `country`
  UNION ALL
  SELECT
    `continent`,
    0 AS `continent_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `country`,
    1 AS `country_is_all`,
    SUM(`total`) AS `total`
  FROM `finest`
  GROUP BY `continent`
  UNION ALL
  SELECT
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `continent`,
    1 AS `continent_is_all`,
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `country`,
    1 AS `country_is_all`,
    SUM(`total`) AS `total`
  FROM `finest`
)
SELECT `continent`, `country`, `total`, `continent_is_all`, `country_is_all`
FROM `totals`;
