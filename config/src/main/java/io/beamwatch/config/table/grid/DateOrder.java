package io.beamwatch.config.table.grid;

/** The order of the parts of a date such as 01/02/03. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
