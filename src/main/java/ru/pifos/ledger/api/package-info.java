@NullMarked
package ru.pifos.ledger.api;

import org.jspecify.annotations.NullMarked;
