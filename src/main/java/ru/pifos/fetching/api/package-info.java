@NullMarked
package ru.pifos.fetching.api;

import org.jspecify.annotations.NullMarked;
