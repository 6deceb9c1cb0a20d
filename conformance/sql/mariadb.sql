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
  WHERE `pos`.`date` >= DATE '1995-12-01' AND `pos`.`date` < DATE '1996-01-01'
    OR `pos`.`date` >= DATE '1995-11-01' AND `pos`.`date` < DATE '1995-12-01'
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
  WHERE `date` >= DATE '1995-11-01' AND `date` < DATE '1995-12-01'
  GROUP BY `product`
  ORDER BY SUM(`sales`) IS NULL, SUM(`sales`) DESC, `product` IS NULL, `product`
  LIMIT 1
)
SELECT `pos_rows`.`supplier`
FROM `pos_rows`
JOIN `top` ON `pos_rows`.`product` <=> `top`.`product`
WHERE `pos_rows`.`date` >= DATE '1995-12-01' AND `pos_rows`.`date` < DATE '1996-01-01'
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

-- bikes/kinds.orthant
-- Not checked by this statement:
--   no decimal overflows
--   no integer overflows
WITH `items_rows` AS (
  SELECT `hire`, CONVERT(`bike` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `bike`, `charge`
  FROM `items`
), `stations_rows` AS (
  SELECT
    CONVERT(`station` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `station`,
    CONVERT(`district` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `origin_district`
  FROM `stations`
  WHERE CONVERT(`district` USING utf8mb4) COLLATE utf8mb4_nopad_bin
    = _utf8mb4'Harbour' COLLATE utf8mb4_nopad_bin
  LIMIT 18446744073709551615
), `joined` AS (
  SELECT
    `hires`.`hire`,
    CONVERT(`hires`.`rider` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `rider`,
    `hires`.`insurance`
  FROM `hires`
  JOIN `stations_rows`
    ON CONVERT(`hires`.`taken_from` USING utf8mb4) COLLATE utf8mb4_nopad_bin <=> `stations_rows`.`station`
  WHERE `stations_rows`.`origin_district` = _utf8mb4'Harbour' COLLATE utf8mb4_nopad_bin
), `derived` AS (
  SELECT `hire`
  FROM `joined`
  LIMIT 18446744073709551615
), `bikes_rows` AS (
  SELECT
    CONVERT(`bike` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `bike`,
    CONVERT(`kind` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `bikes_kind`
  FROM `bikes`
), `derived_2` AS (
  SELECT `bike`, `bikes_kind`
  FROM `bikes_rows`
  LIMIT 18446744073709551615
), `joined_2` AS (
  SELECT `items_rows`.`hire`, `items_rows`.`charge`, `derived_2`.`bikes_kind`
  FROM `items_rows`
  JOIN `derived` ON `items_rows`.`hire` <=> `derived`.`hire`
  LEFT JOIN `derived_2` ON `items_rows`.`bike` <=> `derived_2`.`bike`
), `finest` AS (
  SELECT `bikes_kind` AS `kind`, SUM(`charge`) AS `takings`
  FROM `joined_2`
  GROUP BY `bikes_kind`
), `totals` AS (
  SELECT `kind`, 0 AS `kind_is_all`, SUM(`takings`) AS `takings`
  FROM `finest`
  GROUP BY `kind`
  UNION ALL
  SELECT
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `kind`,
    1 AS `kind_is_all`,
    SUM(`takings`) AS `takings`
  FROM `finest`
), `by_linked_hire_kind_key` AS (
  SELECT `hire`, `bikes_kind` AS `kind_key`
  FROM `joined_2`
  GROUP BY `hire`, `bikes_kind`
), `joined_3` AS (
  SELECT
    `by_linked_hire_kind_key`.`kind_key` AS `kind`,
    0 AS `kind_is_all`,
    CAST(SUM(`joined`.`insurance`) AS SIGNED) AS `insurance_via_items`,
    CAST(NULL AS SIGNED) AS `insurance_2`
  FROM `joined`
  LEFT JOIN `by_linked_hire_kind_key` ON `joined`.`hire` <=> `by_linked_hire_kind_key`.`hire`
  GROUP BY `by_linked_hire_kind_key`.`kind_key`
  UNION ALL
  SELECT
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `kind`,
    1 AS `kind_is_all`,
    CAST(NULL AS SIGNED) AS `insurance_via_items`,
    CAST(SUM(`insurance`) AS SIGNED) AS `insurance_2`
  FROM `joined`
), `either_side` AS (
  SELECT
    `kind`,
    `kind_is_all`,
    `takings`,
    CAST(NULL AS SIGNED) AS `insurance_via_items`,
    CAST(NULL AS SIGNED) AS `insurance_2`
  FROM `totals`
  UNION ALL
  SELECT
    `kind`,
    `kind_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `takings`,
    `insurance_via_items`,
    `insurance_2`
  FROM `joined_3`
), `derived_3` AS (
  SELECT `hire`, `rider`
  FROM `joined`
  LIMIT 18446744073709551615
), `derived_4` AS (
  SELECT `bike`, `bikes_kind`
  FROM `bikes_rows`
  LIMIT 18446744073709551615
), `finest_2` AS (
  SELECT
    `derived_4`.`bikes_kind` AS `kind`,
    `derived_3`.`rider` AS `rider_key`,
    SUM(`items_rows`.`charge`) AS `takings_2`
  FROM `items_rows`
  JOIN `derived_3` ON `items_rows`.`hire` <=> `derived_3`.`hire`
  LEFT JOIN `derived_4` ON `items_rows`.`bike` <=> `derived_4`.`bike`
  GROUP BY `derived_4`.`bikes_kind`, `derived_3`.`rider`
), `totals_2` AS (
  SELECT `kind`, 0 AS `kind_is_all`, `rider_key`, SUM(`takings_2`) AS `takings_2`
  FROM `finest_2`
  GROUP BY `kind`, `rider_key`
  UNION ALL
  SELECT
    CAST(NULL AS CHAR CHARACTER SET utf8mb4 COLLATE utf8mb4_nopad_bin) AS `kind`,
    1 AS `kind_is_all`,
    `rider_key`,
    SUM(`takings_2`) AS `takings_2`
  FROM `finest_2`
  GROUP BY `rider_key`
), `either_side_2` AS (
  SELECT
    `kind`,
    `kind_is_all`,
    MAX(`takings`) AS `takings`,
    MAX(`insurance_via_items`) AS `insurance_via_items`,
    MAX(`insurance_2`) AS `insurance_2`,
    CAST(NULL AS DOUBLE) AS `avg`
  FROM `either_side`
  GROUP BY `kind`, `kind_is_all`
  UNION ALL
  SELECT
    `kind`,
    `kind_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `takings`,
    CAST(NULL AS SIGNED) AS `insurance_via_items`,
    CAST(NULL AS SIGNED) AS `insurance_2`,
    ROUND(CAST(SUM(`takings_2`) AS DOUBLE) * 100.0e0)
      / (CAST(NULLIF(COUNT(`takings_2`), 0) AS DOUBLE) * 100.0e0) AS `avg`
  FROM `totals_2`
  GROUP BY `kind`, `kind_is_all`
), `picked` AS (
  SELECT `takings` AS `takings_total`
  FROM `totals`
  WHERE `kind_is_all` = 1
  LIMIT 18446744073709551615
), `by_kind` AS (
  SELECT
    `kind`,
    `kind_is_all`,
    MAX(`takings`) AS `takings`,
    MAX(`insurance_via_items`) AS `insurance_via_items`,
    MAX(`insurance_2`) AS `insurance_2`,
    MAX(`avg`) AS `avg`
  FROM `either_side_2`
  GROUP BY `kind`, `kind_is_all`
), `joined_4` AS (
  SELECT
    `by_kind`.`takings`,
    CASE WHEN `by_kind`.`kind_is_all` <> 1 THEN `by_kind`.`insurance_via_items`
      ELSE `by_kind`.`insurance_2` END AS `insurance`,
    CASE WHEN ABS(`by_kind`.`avg`) >= 1000000000000000.0e0 / 100.0e0 THEN `by_kind`.`avg`
        ELSE SIGN(`by_kind`.`avg`)
          * (CAST(FLOOR(ABS(`by_kind`.`avg`) * 100.0e0) AS DOUBLE)
            + CASE WHEN ABS(`by_kind`.`avg`)
                  >= (CAST(FLOOR(ABS(`by_kind`.`avg`) * 100.0e0) AS DOUBLE) + 0.5e0) / 100.0e0
                THEN 1
              ELSE 0 END)
          / 100.0e0 END
      + 0.0e0 AS `per_rider`,
    `by_kind`.`kind`,
    `by_kind`.`kind_is_all`,
    CAST(`by_kind`.`takings` AS DOUBLE) / NULLIF(`picked`.`takings_total`, 0)
      + 0.0e0 AS `share_unrounded`
  FROM `by_kind`
  LEFT JOIN `picked` ON 1 = 1
)
SELECT
  `kind`,
  `takings`,
  CASE WHEN ABS(`share_unrounded`) >= 1000000000000000.0e0 / 100.0e0 THEN `share_unrounded`
      ELSE SIGN(`share_unrounded`)
        * (CAST(FLOOR(ABS(`share_unrounded`) * 100.0e0) AS DOUBLE)
          + CASE WHEN ABS(`share_unrounded`)
                >= (CAST(FLOOR(ABS(`share_unrounded`) * 100.0e0) AS DOUBLE) + 0.5e0) / 100.0e0
              THEN 1
            ELSE 0 END)
        / 100.0e0 END
    + 0.0e0 AS `share`,
  `insurance`,
  `per_rider`,
  `kind_is_all`
FROM `joined_4`;

-- bikes/quarters.orthant
-- Not checked by this statement:
--   no decimal overflows
--   no integer overflows
--   dates lie in the years 1 to 9999
WITH RECURSIVE `hires_rows` (`hire`, `day`, `rider`) AS (
  SELECT `hire`, `day`, CONVERT(`rider` USING utf8mb4) COLLATE utf8mb4_nopad_bin AS `rider`
  FROM `hires`
), `joined` (`charge`, `day`) AS (
  SELECT `items`.`charge`, `hires_rows`.`day`
  FROM `items`
  JOIN `hires_rows` ON `items`.`hire` <=> `hires_rows`.`hire`
  WHERE `hires_rows`.`day` >= DATE '2023-01-01' AND `hires_rows`.`day` < DATE '2025-01-01'
), `finest` (`quarter`, `takings`) AS (
  SELECT EXTRACT(QUARTER FROM `day`) AS `quarter`, SUM(`charge`) AS `takings`
  FROM `joined`
  WHERE `day` >= DATE '2024-01-01' AND `day` < DATE '2025-01-01'
  GROUP BY EXTRACT(QUARTER FROM `day`)
), `totals` (`quarter`, `quarter_is_all`, `takings`) AS (
  SELECT `quarter`, 0 AS `quarter_is_all`, SUM(`takings`) AS `takings`
  FROM `finest`
  GROUP BY `quarter`
  UNION ALL
  SELECT CAST(NULL AS SIGNED) AS `quarter`, 1 AS `quarter_is_all`, SUM(`takings`) AS `takings`
  FROM `finest`
), `finest_2` (`quarter`, `target`) AS (
  SELECT
    EXTRACT(QUARTER FROM `month`) AS `quarter`,
    CAST(SUM(`targets`.`target`) AS SIGNED) AS `target`
  FROM `targets`
  WHERE `month` >= DATE '2024-01-01' AND `month` < DATE '2025-01-01'
  GROUP BY EXTRACT(QUARTER FROM `month`)
), `totals_2` (`quarter`, `quarter_is_all`, `target`) AS (
  SELECT `quarter`, 0 AS `quarter_is_all`, CAST(SUM(`target`) AS SIGNED) AS `target`
  FROM `finest_2`
  GROUP BY `quarter`
  UNION ALL
  SELECT
    CAST(NULL AS SIGNED) AS `quarter`,
    1 AS `quarter_is_all`,
    CAST(SUM(`target`) AS SIGNED) AS `target`
  FROM `finest_2`
), `either_side` (`quarter`, `quarter_is_all`, `takings`, `target`) AS (
  SELECT `quarter`, `quarter_is_all`, `takings`, CAST(NULL AS SIGNED) AS `target`
  FROM `totals`
  UNION ALL
  SELECT `quarter`, `quarter_is_all`, CAST(NULL AS DECIMAL(38, 2)) AS `takings`, `target`
  FROM `totals_2`
), `finest_3` (`quarter`, `earlier_takings`) AS (
  SELECT
    EXTRACT(QUARTER FROM `day` + INTERVAL 12 MONTH) AS `quarter`,
    SUM(`charge`) AS `earlier_takings`
  FROM `joined`
  WHERE `day` >= DATE '2023-01-01' AND `day` < DATE '2024-01-01'
  GROUP BY EXTRACT(QUARTER FROM `day` + INTERVAL 12 MONTH)
), `totals_3` (`quarter`, `quarter_is_all`, `earlier_takings`) AS (
  SELECT `quarter`, 0 AS `quarter_is_all`, SUM(`earlier_takings`) AS `earlier_takings`
  FROM `finest_3`
  GROUP BY `quarter`
  UNION ALL
  SELECT
    CAST(NULL AS SIGNED) AS `quarter`,
    1 AS `quarter_is_all`,
    SUM(`earlier_takings`) AS `earlier_takings`
  FROM `finest_3`
), `either_side_2` (`quarter`, `quarter_is_all`, `takings`, `target`, `earlier_takings`) AS (
  SELECT
    `quarter`,
    `quarter_is_all`,
    MAX(`takings`) AS `takings`,
    MAX(`target`) AS `target`,
    CAST(NULL AS DECIMAL(38, 2)) AS `earlier_takings`
  FROM `either_side`
  GROUP BY `quarter`, `quarter_is_all`
  UNION ALL
  SELECT
    `quarter`,
    `quarter_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `takings`,
    CAST(NULL AS SIGNED) AS `target`,
    `earlier_takings`
  FROM `totals_3`
), `total` (`min_day`, `max_day`) AS (
  SELECT MIN(`day`) AS `min_day`, MAX(`day`) AS `max_day`
  FROM `hires_rows`
), `total_2` (`first_in_fleet`, `last_in_fleet`) AS (
  SELECT MIN(`counted_on`) AS `first_in_fleet`, MAX(`counted_on`) AS `last_in_fleet`
  FROM `fleet`
), `total_3` (`first_in_targets`, `last_in_targets`) AS (
  SELECT MIN(`month`) AS `first_in_targets`, MAX(`month`) AS `last_in_targets`
  FROM `targets`
), `labels` (`number`, `label`) AS (
  VALUES
    (0, _utf8mb4'first_in_hires' COLLATE utf8mb4_nopad_bin),
    (1, _utf8mb4'last_in_hires' COLLATE utf8mb4_nopad_bin),
    (2, _utf8mb4'first_in_fleet' COLLATE utf8mb4_nopad_bin),
    (3, _utf8mb4'last_in_fleet' COLLATE utf8mb4_nopad_bin),
    (4, _utf8mb4'first_in_targets' COLLATE utf8mb4_nopad_bin),
    (5, _utf8mb4'last_in_targets' COLLATE utf8mb4_nopad_bin)
), `unpivoted` (`which_end`, `end_day`) AS (
  SELECT
    `labels`.`label` AS `which_end`,
    CASE WHEN `labels`.`number` < 3
        THEN CASE WHEN `labels`.`number` < 1 THEN `total`.`min_day`
          ELSE CASE WHEN `labels`.`number` < 2 THEN `total`.`max_day`
            ELSE `total_2`.`first_in_fleet` END END
      ELSE CASE WHEN `labels`.`number` < 4 THEN `total_2`.`last_in_fleet`
        ELSE CASE WHEN `labels`.`number` < 5 THEN `total_3`.`first_in_targets`
          ELSE `total_3`.`last_in_targets` END END END AS `end_day`
  FROM `total`
  CROSS JOIN `total_2`
  CROSS JOIN `total_3`
  CROSS JOIN `labels`
), `by_calendar_month` (`calendar_month`) AS (
  SELECT `end_day` - INTERVAL (DAY(`end_day`) - 1) DAY AS `calendar_month`
  FROM `unpivoted`
  WHERE `end_day` IS NOT NULL
  GROUP BY `end_day` - INTERVAL (DAY(`end_day`) - 1) DAY
), `by_calendar_month_2` (`calendar_month`) AS (
  SELECT `calendar_month`
  FROM `by_calendar_month`
  WHERE `calendar_month` IS NOT NULL
  GROUP BY `calendar_month`
), `span` (`first`, `steps`) AS (
  SELECT
    MIN(`calendar_month`) AS `first`,
    EXTRACT(YEAR FROM MAX(`calendar_month`)) * 12 + EXTRACT(MONTH FROM MAX(`calendar_month`))
      - (EXTRACT(YEAR FROM MIN(`calendar_month`)) * 12
        + EXTRACT(MONTH FROM MIN(`calendar_month`))) AS `steps`
  FROM `by_calendar_month_2`
), `branches` (`branch`) AS (
  VALUES (1), (2)
), `steps` (`first`, `steps`, `step`) AS (
  SELECT `first`, `steps`, `steps` - `steps` AS `step`
  FROM `span`
  WHERE `steps` >= 0
  UNION ALL
  SELECT `steps`.`first`, `steps`.`steps`, 2 * `steps`.`step` + `branches`.`branch` AS `step`
  FROM `steps`
  CROSS JOIN `branches`
  WHERE (2 * `steps`.`step` + `branches`.`branch`) <= `steps`.`steps`
), `either_side_3` (`calendar_month`) AS (
  SELECT `calendar_month`
  FROM `by_calendar_month`
  WHERE `calendar_month` >= DATE '2024-01-01' AND `calendar_month` < DATE '2025-01-01'
  UNION ALL
  SELECT `first` + INTERVAL `step` MONTH AS `calendar_month`
  FROM `steps`
  WHERE (`first` + INTERVAL `step` MONTH) >= DATE '2024-01-01'
    AND (`first` + INTERVAL `step` MONTH) < DATE '2025-01-01'
), `by_calendar_month_3` (`calendar_month`) AS (
  SELECT `calendar_month`
  FROM `either_side_3`
  GROUP BY `calendar_month`
), `finest_4` (`quarter`, `last_day`) AS (
  SELECT EXTRACT(QUARTER FROM `calendar_month`) AS `quarter`, MAX(`calendar_month`) AS `last_day`
  FROM `by_calendar_month_3`
  WHERE `calendar_month` >= DATE '2024-01-01' AND `calendar_month` < DATE '2025-01-01'
  GROUP BY EXTRACT(QUARTER FROM `calendar_month`)
), `totals_4` (`quarter`, `quarter_is_all`, `last_day`) AS (
  SELECT `quarter`, 0 AS `quarter_is_all`, MAX(`last_day`) AS `last_day`
  FROM `finest_4`
  GROUP BY `quarter`
  UNION ALL
  SELECT CAST(NULL AS SIGNED) AS `quarter`, 1 AS `quarter_is_all`, MAX(`last_day`) AS `last_day`
  FROM `finest_4`
), `picked` (`calendar_month`) AS (
  SELECT `calendar_month`
  FROM `by_calendar_month_3`
  WHERE `calendar_month` >= DATE '2024-01-01' AND `calendar_month` < DATE '2025-01-01'
  LIMIT 18446744073709551615
), `by_calendar_month_4` (`calendar_month`, `partial_sum`) AS (
  SELECT `day` - INTERVAL (DAY(`day`) - 1) DAY AS `calendar_month`, SUM(`charge`) AS `partial_sum`
  FROM `joined`
  WHERE `day` >= DATE '2024-01-01' AND `day` < DATE '2025-01-01'
  GROUP BY `day` - INTERVAL (DAY(`day`) - 1) DAY
), `by_quarter_calendar_month` (`quarter`, `quarter_is_all`, `calendar_month`) AS (
  SELECT `totals_4`.`quarter`, `totals_4`.`quarter_is_all`, `picked`.`calendar_month`
  FROM `totals_4`
  CROSS JOIN `picked`
  WHERE `totals_4`.`last_day` IS NOT NULL
    AND `picked`.`calendar_month`
      >= (`totals_4`.`last_day` - INTERVAL (DAYOFYEAR(`totals_4`.`last_day`) - 1) DAY)
    AND `picked`.`calendar_month` <= `totals_4`.`last_day`
  GROUP BY `totals_4`.`quarter`, `totals_4`.`quarter_is_all`, `picked`.`calendar_month`
), `either_side_4` (`quarter`, `quarter_is_all`, `takings`, `target`, `earlier_takings`, `so_far`) AS (
  SELECT
    `quarter`,
    `quarter_is_all`,
    MAX(`takings`) AS `takings`,
    MAX(`target`) AS `target`,
    MAX(`earlier_takings`) AS `earlier_takings`,
    CAST(NULL AS DECIMAL(38, 2)) AS `so_far`
  FROM `either_side_2`
  GROUP BY `quarter`, `quarter_is_all`
  UNION ALL
  SELECT
    `by_quarter_calendar_month`.`quarter`,
    `by_quarter_calendar_month`.`quarter_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `takings`,
    CAST(NULL AS SIGNED) AS `target`,
    CAST(NULL AS DECIMAL(38, 2)) AS `earlier_takings`,
    SUM(`by_calendar_month_4`.`partial_sum`) AS `so_far`
  FROM `by_calendar_month_4`
  JOIN `by_quarter_calendar_month`
    ON `by_calendar_month_4`.`calendar_month` = `by_quarter_calendar_month`.`calendar_month`
  GROUP BY `by_quarter_calendar_month`.`quarter`, `by_quarter_calendar_month`.`quarter_is_all`
), `filtered` (`rider`, `quarter`) AS (
  SELECT `rider`, EXTRACT(QUARTER FROM `day`) AS `quarter`
  FROM `hires_rows`
  WHERE `day` >= DATE '2024-01-01' AND `day` < DATE '2025-01-01'
), `totals_5` (`quarter`, `quarter_is_all`, `riders`) AS (
  SELECT `quarter`, 0 AS `quarter_is_all`, COUNT(DISTINCT `rider`) AS `riders`
  FROM `filtered`
  GROUP BY `quarter`
  UNION ALL
  SELECT
    CAST(NULL AS SIGNED) AS `quarter`,
    1 AS `quarter_is_all`,
    COUNT(DISTINCT `rider`) AS `riders`
  FROM `filtered`
), `either_side_5` (`quarter`, `quarter_is_all`, `takings`, `target`, `earlier_takings`, `so_far`, `riders`) AS (
  SELECT
    `quarter`,
    `quarter_is_all`,
    MAX(`takings`) AS `takings`,
    MAX(`target`) AS `target`,
    MAX(`earlier_takings`) AS `earlier_takings`,
    MAX(`so_far`) AS `so_far`,
    CAST(NULL AS SIGNED) AS `riders`
  FROM `either_side_4`
  GROUP BY `quarter`, `quarter_is_all`
  UNION ALL
  SELECT
    `quarter`,
    `quarter_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `takings`,
    CAST(NULL AS SIGNED) AS `target`,
    CAST(NULL AS DECIMAL(38, 2)) AS `earlier_takings`,
    CAST(NULL AS DECIMAL(38, 2)) AS `so_far`,
    `riders`
  FROM `totals_5`
), `fleet_rows` (`counted_on`, `owned`) AS (
  SELECT `counted_on`, `owned`
  FROM `fleet`
  WHERE `counted_on` >= DATE '2024-01-01' AND `counted_on` < DATE '2025-01-01'
), `finest_5` (`quarter`, `last_day_2`) AS (
  SELECT EXTRACT(QUARTER FROM `counted_on`) AS `quarter`, MAX(`counted_on`) AS `last_day_2`
  FROM `fleet_rows`
  WHERE `counted_on` >= DATE '2024-01-01' AND `counted_on` < DATE '2025-01-01'
  GROUP BY EXTRACT(QUARTER FROM `counted_on`)
), `totals_6` (`quarter`, `quarter_is_all`, `last_day_2`) AS (
  SELECT `quarter`, 0 AS `quarter_is_all`, MAX(`last_day_2`) AS `last_day_2`
  FROM `finest_5`
  GROUP BY `quarter`
  UNION ALL
  SELECT CAST(NULL AS SIGNED) AS `quarter`, 1 AS `quarter_is_all`, MAX(`last_day_2`) AS `last_day_2`
  FROM `finest_5`
), `by_last_day_2` (`last_day_2`, `partial_sum_2`) AS (
  SELECT `counted_on` AS `last_day_2`, CAST(SUM(`owned`) AS SIGNED) AS `partial_sum_2`
  FROM `fleet_rows`
  GROUP BY `counted_on`
), `either_side_6` (`quarter`, `quarter_is_all`, `takings`, `target`, `earlier_takings`, `so_far`, `riders`, `owned`) AS (
  SELECT
    `quarter`,
    `quarter_is_all`,
    MAX(`takings`) AS `takings`,
    MAX(`target`) AS `target`,
    MAX(`earlier_takings`) AS `earlier_takings`,
    MAX(`so_far`) AS `so_far`,
    MAX(`riders`) AS `riders`,
    CAST(NULL AS SIGNED) AS `owned`
  FROM `either_side_5`
  GROUP BY `quarter`, `quarter_is_all`
  UNION ALL
  SELECT
    `totals_6`.`quarter`,
    `totals_6`.`quarter_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `takings`,
    CAST(NULL AS SIGNED) AS `target`,
    CAST(NULL AS DECIMAL(38, 2)) AS `earlier_takings`,
    CAST(NULL AS DECIMAL(38, 2)) AS `so_far`,
    CAST(NULL AS SIGNED) AS `riders`,
    CAST(SUM(`by_last_day_2`.`partial_sum_2`) AS SIGNED) AS `owned`
  FROM `by_last_day_2`
  JOIN `totals_6` ON `by_last_day_2`.`last_day_2` = `totals_6`.`last_day_2`
  WHERE `totals_6`.`last_day_2` IS NOT NULL
  GROUP BY `totals_6`.`quarter`, `totals_6`.`quarter_is_all`
), `by_quarter` (`takings`, `target`, `so_far`, `riders`, `owned`, `quarter`, `quarter_is_all`, `growth_unrounded`) AS (
  SELECT
    MAX(`takings`) AS `takings`,
    MAX(`target`) AS `target`,
    MAX(`so_far`) AS `so_far`,
    COALESCE(MAX(`riders`), 0) AS `riders`,
    MAX(`owned`) AS `owned`,
    `quarter`,
    `quarter_is_all`,
    CAST(MAX(`takings`) AS DOUBLE) / NULLIF(MAX(`earlier_takings`), 0) - 1.0e0
      + 0.0e0 AS `growth_unrounded`
  FROM `either_side_6`
  GROUP BY `quarter`, `quarter_is_all`
)
SELECT
  `quarter`,
  `takings`,
  `target`,
  CASE WHEN ABS(`growth_unrounded`) >= 1000000000000000.0e0 / 1000.0e0 THEN `growth_unrounded`
      ELSE SIGN(`growth_unrounded`)
        * (CAST(FLOOR(ABS(`growth_unrounded`) * 1000.0e0) AS DOUBLE)
          + CASE WHEN ABS(`growth_unrounded`)
                >= (CAST(FLOOR(ABS(`growth_unrounded`) * 1000.0e0) AS DOUBLE) + 0.5e0) / 1000.0e0
              THEN 1
            ELSE 0 END)
        / 1000.0e0 END
    + 0.0e0 AS `growth`,
  `so_far`,
  `riders`,
  `owned`,
  `quarter_is_all`
FROM `by_quarter`;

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
