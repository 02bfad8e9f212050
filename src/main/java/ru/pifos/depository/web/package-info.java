@NullMarked
package ru.pifos.depository.web;

import org.jspecify.annotations.NullMarked;
