/** Queries on Apache Spark: see {@link dev.orthant.spark.SparkEngine}. */
@NullMarked
package dev.orthant.spark;

import org.jspecify.annotations.NullMarked;
