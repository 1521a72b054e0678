package io.beamwatch.config.table;

import java.util.List;

/**
 * What a file holds.
 *
 * @param format the program that wrote it, or the kind of file
 * @param details how it was read, such as its encoding and separator
 * @param tables at least one
 */
public record FileContents(String format, String details, List<DataTable> tables) {}
