@NullMarked
package ru.pifos.fetching.web;

import org.jspecify.annotations.NullMarked;
