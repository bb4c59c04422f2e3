// What both the page and the backend know.
export const STATUSES = ['Pending', 'Paid', 'Shipped', 'Delivered', 'Cancelled'];
export const REGIONS = ['Africa', 'Asia Pacific', 'Europe', 'Latin America', 'North America'];
export const MAX_QUANTITY = 9999;
export const MAX_PRICE = 100_000;
