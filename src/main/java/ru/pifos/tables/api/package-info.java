@NullMarked
package ru.pifos.tables.api;

import org.jspecify.annotations.NullMarked;
