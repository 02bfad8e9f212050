@NullMarked
package ru.pifos.tables;

import org.jspecify.annotations.NullMarked;
