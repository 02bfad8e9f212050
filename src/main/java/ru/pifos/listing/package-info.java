@NullMarked
package ru.pifos.listing;

import org.jspecify.annotations.NullMarked;
