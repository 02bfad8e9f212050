@NullMarked
package ru.pifos.tables.domain;

import org.jspecify.annotations.NullMarked;
