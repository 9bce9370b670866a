# Prints the errors of a post that has no tags.
require "active_record"

ActiveRecord::Base.establish_connection(adapter: "sqlite3", database: ":memory:")
%i[posts tags categories].each do |table|
  ActiveRecord::Base.connection.create_table(table) { |columns| columns.integer :post_id }
end

class Tag < ActiveRecord::Base; end
class Category < ActiveRecord::Base; end

class Post < ActiveRecord::Base
  has_many :tags
  has_many :categories
  validates :tags, :categories, presence: true
end

puts Post.new.tap(&:validate).errors.to_json
