@NullMarked
package ru.pifos.reports;

import org.jspecify.annotations.NullMarked;
