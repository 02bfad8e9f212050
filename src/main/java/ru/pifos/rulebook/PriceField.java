package ru.pifos.rulebook;

import ru.pifos.common.Labelled;

/** A price in the exchange's history, under the exchange's own name. */
public enum PriceField implements Labelled {
    LEGALCLOSEPRICE,
    WAPRICE,
    CLOSE,
    MARKETPRICE2,
    MARKETPRICE3
}
