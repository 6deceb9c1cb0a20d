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
  WHERE `pos`.`date` >= DATE '1995-12-01' AND `pos`.`date` < DATE '1996-01-01'
    OR `pos`.`date` >= DATE '1995-11-01' AND `pos`.`date` < DATE '1995-12-01'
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
  WHERE `date` >= DATE '1995-11-01' AND `date` < DATE '1995-12-01'
  GROUP BY `product`
  ORDER BY SUM(`sales`) DESC NULLS LAST, `product` NULLS LAST
  LIMIT 1
)
SELECT `pos`.`supplier`
FROM `pos`
JOIN `top` ON `pos`.`product` IS NOT DISTINCT FROM `top`.`product`
WHERE `pos`.`date` >= DATE '1995-12-01' AND `pos`.`date` < DATE '1996-01-01'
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

-- bikes/kinds.orthant
-- Not checked by this statement:
--   no decimal overflows
WITH `joined` AS (
  SELECT `hires`.`hire`, `hires`.`rider`, `hires`.`insurance`
  FROM `hires`
  JOIN `stations` ON `hires`.`taken_from` IS NOT DISTINCT FROM `stations`.`station`
  WHERE `stations`.`district` = 'Harbour' AND `stations`.`district` = 'Harbour'
), `joined_2` AS (
  SELECT `items`.`hire`, `items`.`charge`, `bikes`.`kind` AS `bikes_kind`
  FROM `items`
  JOIN `joined` ON `items`.`hire` IS NOT DISTINCT FROM `joined`.`hire`
  LEFT JOIN `bikes` ON `items`.`bike` IS NOT DISTINCT FROM `bikes`.`bike`
), `totals` AS (
  SELECT `bikes_kind` AS `kind`, GROUPING(`bikes_kind`) AS `kind_is_all`, SUM(`charge`) AS `takings`
  FROM `joined_2`
  GROUP BY ROLLUP (`bikes_kind`)
  UNION ALL
  SELECT
    CAST(NULL AS STRING) AS `kind`,
    1 AS `kind_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `takings`
  WHERE NOT EXISTS (SELECT 1 FROM `joined_2`)
), `by_linked_hire_kind_key` AS (
  SELECT `hire`, `bikes_kind` AS `kind_key`
  FROM `joined_2`
  GROUP BY `hire`, `bikes_kind`
), `joined_3` AS (
  SELECT
    `by_linked_hire_kind_key`.`kind_key` AS `kind`,
    0 AS `kind_is_all`,
    SUM(`joined`.`insurance`) AS `insurance_via_items`,
    CAST(NULL AS BIGINT) AS `insurance_2`
  FROM `joined`
  LEFT JOIN `by_linked_hire_kind_key`
    ON `joined`.`hire` IS NOT DISTINCT FROM `by_linked_hire_kind_key`.`hire`
  GROUP BY `by_linked_hire_kind_key`.`kind_key`
  UNION ALL
  SELECT
    CAST(NULL AS STRING) AS `kind`,
    1 AS `kind_is_all`,
    CAST(NULL AS BIGINT) AS `insurance_via_items`,
    SUM(`insurance`) AS `insurance_2`
  FROM `joined`
), `joined_4` AS (
  SELECT
    COALESCE(`totals`.`kind`, `joined_3`.`kind`) AS `kind`,
    COALESCE(`totals`.`kind_is_all`, `joined_3`.`kind_is_all`, 0) AS `kind_is_all`,
    `totals`.`takings`,
    `joined_3`.`insurance_via_items`,
    `joined_3`.`insurance_2`
  FROM `totals`
  FULL JOIN `joined_3`
    ON `totals`.`kind` IS NOT DISTINCT FROM `joined_3`.`kind`
    AND `totals`.`kind_is_all` = `joined_3`.`kind_is_all`
), `totals_2` AS (
  SELECT
    `bikes`.`kind`,
    GROUPING(`bikes`.`kind`) AS `kind_is_all`,
    SUM(`items`.`charge`) AS `takings_2`
  FROM `items`
  JOIN `joined` ON `items`.`hire` IS NOT DISTINCT FROM `joined`.`hire`
  LEFT JOIN `bikes` ON `items`.`bike` IS NOT DISTINCT FROM `bikes`.`bike`
  GROUP BY `joined`.`rider`, ROLLUP (`bikes`.`kind`)
), `by_kind` AS (
  SELECT
    `kind`,
    `kind_is_all`,
    ROUND(CAST(SUM(`takings_2`) AS DOUBLE) * 100.0e0)
      / (CAST(NULLIF(COUNT(`takings_2`), 0) AS DOUBLE) * 100.0e0) AS `avg`
  FROM `totals_2`
  GROUP BY `kind`, `kind_is_all`
), `joined_5` AS (
  SELECT
    COALESCE(`joined_4`.`kind`, `by_kind`.`kind`) AS `kind`,
    COALESCE(`joined_4`.`kind_is_all`, `by_kind`.`kind_is_all`, 0) AS `kind_is_all`,
    `joined_4`.`takings`,
    `joined_4`.`insurance_via_items`,
    `joined_4`.`insurance_2`,
    `by_kind`.`avg`
  FROM `joined_4`
  FULL JOIN `by_kind`
    ON `joined_4`.`kind` IS NOT DISTINCT FROM `by_kind`.`kind`
    AND `joined_4`.`kind_is_all` = `by_kind`.`kind_is_all`
)
SELECT
  `joined_5`.`kind`,
  `joined_5`.`takings`,
  ROUND(CAST(`joined_5`.`takings` AS DOUBLE) / NULLIF(`totals`.`takings`, 0), 2) AS `share`,
  CASE WHEN `joined_5`.`kind_is_all` <> 1 THEN `joined_5`.`insurance_via_items`
    ELSE `joined_5`.`insurance_2` END AS `insurance`,
  ROUND(`joined_5`.`avg`, 2) AS `per_rider`,
  `joined_5`.`kind_is_all`
FROM `joined_5`
LEFT JOIN `totals` ON `totals`.`kind_is_all` = 1;

-- bikes/quarters.orthant
-- Not checked by this statement:
--   no decimal overflows
--   dates lie in the years 1 to 9999
WITH `joined` AS (
  SELECT `items`.`charge`, `hires`.`day`
  FROM `items`
  JOIN `hires` ON `items`.`hire` IS NOT DISTINCT FROM `hires`.`hire`
  WHERE `hires`.`day` >= DATE '2023-01-01' AND `hires`.`day` < DATE '2025-01-01'
), `filtered` AS (
  SELECT `charge`, EXTRACT(QUARTER FROM `day`) AS `quarter`
  FROM `joined`
  WHERE `day` >= DATE '2024-01-01' AND `day` < DATE '2025-01-01'
), `totals` AS (
  SELECT `quarter`, GROUPING(`quarter`) AS `quarter_is_all`, SUM(`charge`) AS `takings`
  FROM `filtered`
  GROUP BY ROLLUP (`quarter`)
  UNION ALL
  SELECT
    CAST(NULL AS BIGINT) AS `quarter`,
    1 AS `quarter_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `takings`
  WHERE NOT EXISTS (SELECT 1 FROM `filtered`)
), `targets_rows` AS (
  SELECT `target`, EXTRACT(QUARTER FROM `month`) AS `quarter`
  FROM `targets`
  WHERE `month` >= DATE '2024-01-01' AND `month` < DATE '2025-01-01'
), `totals_2` AS (
  SELECT `quarter`, GROUPING(`quarter`) AS `quarter_is_all`, SUM(`target`) AS `target`
  FROM `targets_rows`
  GROUP BY ROLLUP (`quarter`)
  UNION ALL
  SELECT CAST(NULL AS BIGINT) AS `quarter`, 1 AS `quarter_is_all`, CAST(NULL AS BIGINT) AS `target`
  WHERE NOT EXISTS (SELECT 1 FROM `targets_rows`)
), `joined_2` AS (
  SELECT
    COALESCE(`totals`.`quarter`, `totals_2`.`quarter`) AS `quarter`,
    COALESCE(`totals`.`quarter_is_all`, `totals_2`.`quarter_is_all`, 0) AS `quarter_is_all`,
    `totals`.`takings`,
    `totals_2`.`target`
  FROM `totals`
  FULL JOIN `totals_2`
    ON `totals`.`quarter` IS NOT DISTINCT FROM `totals_2`.`quarter`
    AND `totals`.`quarter_is_all` = `totals_2`.`quarter_is_all`
), `filtered_2` AS (
  SELECT `charge`, EXTRACT(QUARTER FROM ADD_MONTHS(`day`, 12)) AS `quarter`
  FROM `joined`
  WHERE `day` >= DATE '2023-01-01' AND `day` < DATE '2024-01-01'
), `totals_3` AS (
  SELECT `quarter`, GROUPING(`quarter`) AS `quarter_is_all`, SUM(`charge`) AS `earlier_takings`
  FROM `filtered_2`
  GROUP BY ROLLUP (`quarter`)
  UNION ALL
  SELECT
    CAST(NULL AS BIGINT) AS `quarter`,
    1 AS `quarter_is_all`,
    CAST(NULL AS DECIMAL(38, 2)) AS `earlier_takings`
  WHERE NOT EXISTS (SELECT 1 FROM `filtered_2`)
), `joined_3` AS (
  SELECT
    COALESCE(`joined_2`.`quarter`, `totals_3`.`quarter`) AS `quarter`,
    COALESCE(`joined_2`.`quarter_is_all`, `totals_3`.`quarter_is_all`, 0) AS `quarter_is_all`,
    `joined_2`.`takings`,
    `joined_2`.`target`,
    `totals_3`.`earlier_takings`
  FROM `joined_2`
  FULL JOIN `totals_3`
    ON `joined_2`.`quarter` IS NOT DISTINCT FROM `totals_3`.`quarter`
    AND `joined_2`.`quarter_is_all` = `totals_3`.`quarter_is_all`
), `total` AS (
  SELECT MIN(`day`) AS `min_day`, MAX(`day`) AS `max_day`
  FROM `hires`
), `total_2` AS (
  SELECT MIN(`counted_on`) AS `first_in_fleet`, MAX(`counted_on`) AS `last_in_fleet`
  FROM `fleet`
), `total_3` AS (
  SELECT MIN(`month`) AS `first_in_targets`, MAX(`month`) AS `last_in_targets`
  FROM `targets`
), `labels` (`number`, `label`) AS (
  VALUES
    (0, 'first_in_hires'),
    (1, 'last_in_hires'),
    (2, 'first_in_fleet'),
    (3, 'last_in_fleet'),
    (4, 'first_in_targets'),
    (5, 'last_in_targets')
), `unpivoted` AS (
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
), `by_calendar_month` AS (
  SELECT TRUNC(`end_day`, 'month') AS `calendar_month`
  FROM `unpivoted`
  WHERE `end_day` IS NOT NULL
  GROUP BY TRUNC(`end_day`, 'month')
), `by_calendar_month_2` AS (
  SELECT `calendar_month`
  FROM `by_calendar_month`
  WHERE `calendar_month` IS NOT NULL
  GROUP BY `calendar_month`
), `span` AS (
  SELECT
    MIN(`calendar_month`) AS `first`,
    EXTRACT(YEAR FROM MAX(`calendar_month`)) * 12 + EXTRACT(MONTH FROM MAX(`calendar_month`))
      - (EXTRACT(YEAR FROM MIN(`calendar_month`)) * 12
        + EXTRACT(MONTH FROM MIN(`calendar_month`))) AS `steps`
  FROM `by_calendar_month_2`
), `steps` AS (
  SELECT `first`, EXPLODE(SEQUENCE(0, `steps`)) AS `step`
  FROM `span`
  WHERE `steps` >= 0
), `filtered_3` AS (
  SELECT `calendar_month`
  FROM `by_calendar_month`
  WHERE `calendar_month` >= DATE '2024-01-01' AND `calendar_month` < DATE '2025-01-01'
), `series` AS (
  SELECT ADD_MONTHS(`first`, CAST(`step` AS INTEGER)) AS `calendar_month`
  FROM `steps`
  WHERE ADD_MONTHS(`first`, CAST(`step` AS INTEGER)) >= DATE '2024-01-01'
    AND ADD_MONTHS(`first`, CAST(`step` AS INTEGER)) < DATE '2025-01-01'
), `joined_4` AS (
  SELECT COALESCE(`filtered_3`.`calendar_month`, `series`.`calendar_month`) AS `calendar_month`
  FROM `filtered_3`
  FULL JOIN `series` ON `filtered_3`.`calendar_month` = `series`.`calendar_month`
), `filtered_4` AS (
  SELECT `calendar_month`, EXTRACT(QUARTER FROM `calendar_month`) AS `quarter`
  FROM `joined_4`
  WHERE `calendar_month` >= DATE '2024-01-01' AND `calendar_month` < DATE '2025-01-01'
), `totals_4` AS (
  SELECT `quarter`, GROUPING(`quarter`) AS `quarter_is_all`, MAX(`calendar_month`) AS `last_day`
  FROM `filtered_4`
  GROUP BY ROLLUP (`quarter`)
  UNION ALL
  SELECT CAST(NULL AS BIGINT) AS `quarter`, 1 AS `quarter_is_all`, CAST(NULL AS DATE) AS `last_day`
  WHERE NOT EXISTS (SELECT 1 FROM `filtered_4`)
), `by_calendar_month_3` AS (
  SELECT TRUNC(`day`, 'month') AS `calendar_month`, SUM(`charge`) AS `partial_sum`
  FROM `joined`
  WHERE `day` >= DATE '2024-01-01' AND `day` < DATE '2025-01-01'
  GROUP BY TRUNC(`day`, 'month')
), `by_quarter_calendar_month` AS (
  SELECT `totals_4`.`quarter`, `totals_4`.`quarter_is_all`, `joined_4`.`calendar_month`
  FROM `totals_4`
  CROSS JOIN `joined_4`
  WHERE `totals_4`.`last_day` IS NOT NULL
    AND `joined_4`.`calendar_month` >= DATE '2024-01-01'
    AND `joined_4`.`calendar_month` < DATE '2025-01-01'
    AND `joined_4`.`calendar_month` >= TRUNC(`totals_4`.`last_day`, 'year')
    AND `joined_4`.`calendar_month` <= `totals_4`.`last_day`
  GROUP BY `totals_4`.`quarter`, `totals_4`.`quarter_is_all`, `joined_4`.`calendar_month`
), `by_quarter` AS (
  SELECT
    `by_quarter_calendar_month`.`quarter`,
    `by_quarter_calendar_month`.`quarter_is_all`,
    SUM(`by_calendar_month_3`.`partial_sum`) AS `so_far`
  FROM `by_calendar_month_3`
  JOIN `by_quarter_calendar_month`
    ON `by_calendar_month_3`.`calendar_month` = `by_quarter_calendar_month`.`calendar_month`
  GROUP BY `by_quarter_calendar_month`.`quarter`, `by_quarter_calendar_month`.`quarter_is_all`
), `joined_5` AS (
  SELECT
    COALESCE(`joined_3`.`quarter`, `by_quarter`.`quarter`) AS `quarter`,
    COALESCE(`joined_3`.`quarter_is_all`, `by_quarter`.`quarter_is_all`, 0) AS `quarter_is_all`,
    `joined_3`.`takings`,
    `joined_3`.`target`,
    `joined_3`.`earlier_takings`,
    `by_quarter`.`so_far`
  FROM `joined_3`
  FULL JOIN `by_quarter`
    ON `joined_3`.`quarter` IS NOT DISTINCT FROM `by_quarter`.`quarter`
    AND `joined_3`.`quarter_is_all` = `by_quarter`.`quarter_is_all`
), `hires_rows` AS (
  SELECT `rider`, EXTRACT(QUARTER FROM `day`) AS `quarter`
  FROM `hires`
  WHERE `day` >= DATE '2024-01-01' AND `day` < DATE '2025-01-01'
), `totals_5` AS (
  SELECT `quarter`, GROUPING(`quarter`) AS `quarter_is_all`, COUNT(DISTINCT `rider`) AS `riders`
  FROM `hires_rows`
  GROUP BY ROLLUP (`quarter`)
  UNION ALL
  SELECT CAST(NULL AS BIGINT) AS `quarter`, 1 AS `quarter_is_all`, 0 AS `riders`
  WHERE NOT EXISTS (SELECT 1 FROM `hires_rows`)
), `joined_6` AS (
  SELECT
    COALESCE(`joined_5`.`quarter`, `totals_5`.`quarter`) AS `quarter`,
    COALESCE(`joined_5`.`quarter_is_all`, `totals_5`.`quarter_is_all`, 0) AS `quarter_is_all`,
    `joined_5`.`takings`,
    `joined_5`.`target`,
    `joined_5`.`earlier_takings`,
    `joined_5`.`so_far`,
    `totals_5`.`riders`
  FROM `joined_5`
  FULL JOIN `totals_5`
    ON `joined_5`.`quarter` IS NOT DISTINCT FROM `totals_5`.`quarter`
    AND `joined_5`.`quarter_is_all` = `totals_5`.`quarter_is_all`
), `fleet_rows` AS (
  SELECT `counted_on`, `owned`
  FROM `fleet`
  WHERE `counted_on` >= DATE '2024-01-01' AND `counted_on` < DATE '2025-01-01'
), `filtered_5` AS (
  SELECT `counted_on`, EXTRACT(QUARTER FROM `counted_on`) AS `quarter`
  FROM `fleet_rows`
  WHERE `counted_on` >= DATE '2024-01-01' AND `counted_on` < DATE '2025-01-01'
), `totals_6` AS (
  SELECT `quarter`, GROUPING(`quarter`) AS `quarter_is_all`, MAX(`counted_on`) AS `last_day_2`
  FROM `filtered_5`
  GROUP BY ROLLUP (`quarter`)
  UNION ALL
  SELECT
    CAST(NULL AS BIGINT) AS `quarter`,
    1 AS `quarter_is_all`,
    CAST(NULL AS DATE) AS `last_day_2`
  WHERE NOT EXISTS (SELECT 1 FROM `filtered_5`)
), `by_last_day_2` AS (
  SELECT `counted_on` AS `last_day_2`, SUM(`owned`) AS `partial_sum_2`
  FROM `fleet_rows`
  GROUP BY `counted_on`
), `by_quarter_2` AS (
  SELECT
    `totals_6`.`quarter`,
    `totals_6`.`quarter_is_all`,
    SUM(`by_last_day_2`.`partial_sum_2`) AS `owned`
  FROM `by_last_day_2`
  JOIN `totals_6` ON `by_last_day_2`.`last_day_2` = `totals_6`.`last_day_2`
  WHERE `totals_6`.`last_day_2` IS NOT NULL
  GROUP BY `totals_6`.`quarter`, `totals_6`.`quarter_is_all`
), `joined_7` AS (
  SELECT
    COALESCE(`joined_6`.`quarter`, `by_quarter_2`.`quarter`) AS `quarter`,
    COALESCE(`joined_6`.`quarter_is_all`, `by_quarter_2`.`quarter_is_all`, 0) AS `quarter_is_all`,
    `joined_6`.`takings`,
    `joined_6`.`target`,
    `joined_6`.`earlier_takings`,
    `joined_6`.`so_far`,
    `joined_6`.`riders`,
    `by_quarter_2`.`owned`
  FROM `joined_6`
  FULL JOIN `by_quarter_2`
    ON `joined_6`.`quarter` IS NOT DISTINCT FROM `by_quarter_2`.`quarter`
    AND `joined_6`.`quarter_is_all` = `by_quarter_2`.`quarter_is_all`
)
SELECT
  `quarter`,
  `takings`,
  `target`,
  ROUND(CAST(`takings` AS DOUBLE) / NULLIF(`earlier_takings`, 0) - 1.0e0, 3) AS `growth`,
  `so_far`,
  COALESCE(`riders`, 0) AS `riders`,
  `owned`,
  `quarter_is_all`
FROM `joined_7`;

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
