@NullMarked
package ru.pifos.ledger;

import org.jspecify.annotations.NullMarked;
