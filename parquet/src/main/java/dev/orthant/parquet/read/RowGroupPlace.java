package dev.orthant.parquet.read;

import dev.orthant.parquet.format.FieldShape;
import dev.orthant.parquet.format.Footer;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnMetaData;

/**
 * A row group among those of a load.
 *
 * @param file the number of its file, from 0
 * @param index its number in that file, from 0
 * @param before how many rows of the load come before it
 */
record RowGroupPlace(int file, Footer footer, int index, long before, long rows) {
    ColumnMetaData chunk(FieldShape.Leaf leaf) {
        return footer.chunk(index, leaf);
    }

    /** Those that have rows. */
    static List<RowGroupPlace> of(List<Footer> files) {
        List<RowGroupPlace> groups = new ArrayList<>();
        long before = 0;
        for (int file = 0; file < files.size(); file++) {
            Footer footer = files.get(file);
            for (int index = 0; index < footer.metadata().getRow_groupsSize(); index++) {
                long rows = footer.metadata().getRow_groups().get(index).getNum_rows();
                if (rows > 0) {
                    groups.add(new RowGroupPlace(file, footer, index, before, rows));
                }
                before += rows;
            }
        }
        return groups;
    }
}
