@NullMarked
package ru.pifos.ledger.web;

import org.jspecify.annotations.NullMarked;
