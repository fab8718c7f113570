package io.stoker.format.table;

import java.util.List;

/**
 * The rows of a CSV file, or of one sheet of a workbook.
 *
 * @param name empty for a CSV file
 * @param delimiter 0 for a workbook
 */
record Sheet(String name, List<Row> rows, char delimiter, boolean hidden) {}
