@NullMarked
package ru.pifos.amendments.api;

import org.jspecify.annotations.NullMarked;
