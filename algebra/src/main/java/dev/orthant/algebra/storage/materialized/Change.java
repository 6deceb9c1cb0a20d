package dev.orthant.algebra.storage.materialized;

import dev.orthant.algebra.column.Table;
import io.vavr.collection.List;
import io.vavr.control.Option;

/**
 * Cells to delete from the facts, or to insert.
 *
 * @param names their columns
 * @param row the column that only numbers them, if they are raw facts
 */
public record Change(List<String> names, Option<String> row, Table table) {}
