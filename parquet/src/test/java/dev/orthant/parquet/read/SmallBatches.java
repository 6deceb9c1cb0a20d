package dev.orthant.parquet.read;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.read.FileSet;
import dev.orthant.io.read.LoadOptions;
import dev.orthant.io.read.LoadRequest;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** Opens files with so small a budget that their rows stream, in batches that end within pages. */
public final class SmallBatches {
    private SmallBatches() {}

    public static Query open(Path file, long bytes, Map<String, Type> types) {
        LoadRequest request = new LoadRequest(file.toString(), types, Optional.empty(), LoadOptions.NONE);
        SpillBudget budget = new SpillBudget(bytes, file.getParent());
        return ParquetReading.query(new ParquetLoad(FileSet.of(file, request), request).source(budget), request);
    }
}
